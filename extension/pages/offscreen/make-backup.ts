import { hasCode } from "../../../src/errors.ts";
import { checkedBackup } from "../../../src/backups/checked-file.ts";
import type { BackupKey } from "../../../src/formats/kdbx/backup-key.ts";
import type { Bytes } from "../../../src/formats/bytes.ts";
import { fromChunks } from "../../../src/formats/chunks.ts";
import { fromParts, type ReadContent } from "../../../src/formats/contents.ts";
import type { FromBackupJob, ToBackupJob } from "../../messages/hidden-page.ts";
import { assemble } from "../../platform/scratch-file.ts";

/** With a type that it knows, the browser might change the file's extension. */
const TYPE = "application/octet-stream";

const chunks: string[] = [];

async function make(key: BackupKey, scratchName: string, read: ReadContent): Promise<FromBackupJob> {
  try {
    const store = (pieces: AsyncIterable<Bytes>) => assemble(scratchName, pieces, TYPE);
    const backup = await checkedBackup(fromChunks(chunks.splice(0)), key, read, store);
    return { file: { ...backup, url: URL.createObjectURL(backup.content) } };
  } catch (error) {
    if (error instanceof DOMException && error.name === "QuotaExceededError")
      return { failure: "BackupDiskFull" };
    return { failure: hasCode(error, "BackupUnreadable") ? "BackupUnreadable" : "BackupInterrupted" };
  }
}

onmessage = ({ data: name }: MessageEvent<string>) => {
  const channel = new BroadcastChannel(name);
  const post = (message: FromBackupJob) => channel.postMessage(message);
  let onPart: (part: Bytes | undefined) => void;
  const read = fromParts((digest, offset) => {
    post({ digest, offset });
    return new Promise((resolve) => {
      onPart = resolve;
    });
  });
  channel.onmessage = ({ data }: MessageEvent<ToBackupJob>) => {
    if ("chunk" in data) chunks.push(data.chunk);
    else if ("part" in data) onPart(data.part);
    else void make(data.key, data.scratchName, read).then(post);
  };
  channel.postMessage("ready");
};
