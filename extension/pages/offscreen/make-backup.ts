import { hasCode } from "../../../src/errors.ts";
import type { VaultRecord } from "../../../src/record/record.ts";
import { checkedBackup } from "../../../src/backups/checked-file.ts";
import type { BackupKey } from "../../../src/formats/kdbx/backup-key.ts";
import { toBase64 } from "../../../src/formats/bytes.ts";
import { fromChunk, withContents, type Contents } from "../../../src/formats/chunks.ts";
import type { FromBackupJob, ToBackupJob } from "../../messages/hidden-page.ts";

const records: VaultRecord[][] = [];
const contents: Contents = new Map();

async function make(key: BackupKey): Promise<FromBackupJob> {
  try {
    const whole = records
      .splice(0)
      .flat()
      .map((record) => withContents(record, contents));
    contents.clear();
    const { bytes, unrestorable } = await checkedBackup(whole, key);
    // With a type that it knows, the browser might change the file's extension.
    const content = new Blob([bytes], { type: "application/octet-stream" });
    return { file: { content, url: URL.createObjectURL(content), unrestorable } };
  } catch (error) {
    return { isUnreadable: hasCode(error, "BackupUnreadable") };
  }
}

onmessage = ({ data: name }: MessageEvent<string>) => {
  const channel = new BroadcastChannel(name);
  channel.onmessage = ({ data }: MessageEvent<ToBackupJob>) => {
    if ("chunk" in data) records.push(fromChunk(data.chunk));
    else if ("digest" in data) contents.set(data.digest, toBase64(data.content));
    else void make(data.key).then((reply) => channel.postMessage(reply));
  };
  channel.postMessage("ready");
};
