import { BackupError } from "../../../src/backups/errors.ts";
import { SERVER_COPY } from "../../../src/backups/names.ts";
import type { Outside } from "../../../src/backups/run.ts";
import { toChunks } from "../../../src/formats/chunks.ts";
import { VaultError } from "../../../src/vault/errors.ts";
import type { FromBackupJob, ToBackupJob } from "../../messages/hidden-page.ts";
import { backupFolder } from "../../platform/backup-folder.ts";
import type { Parts } from "../parts.ts";
import { closeIdlePage, inHiddenPage, nextMessage } from "../runtime/hidden-page.ts";
import type { SyncRounds } from "../sync/rounds.ts";
import { downloadsDestination } from "./downloads-destination.ts";
import { folderDestination } from "./folder-destination.ts";

/** A thread that runs out of memory ends without an error. */
const MADE_WITHIN_MS = 10 * 60_000;

/** What backups need from the browser: a page to make the file in, and places to put it. */
export function createBackupEnvironment({ vaults }: Pick<Parts, "vaults">, { syncer }: SyncRounds) {
  let making: AbortController | undefined;

  /** The hidden page holds every record in the clear while it works, so it must not outlast a lock. */
  async function stopMaking(): Promise<void> {
    making?.abort(new VaultError("Locked"));
    await closeIdlePage();
  }

  const environment: Outside = {
    async withFile(snapshot, key, use) {
      if (!vaults.isUnlocked) throw new VaultError("Locked");
      const stopping = new AbortController();
      making = stopping;
      const timer = setTimeout(() => stopping.abort(new BackupError("BackupInterrupted")), MADE_WITHIN_MS);
      await inHiddenPage("makeBackup", async (channel) => {
        const post = (message: ToBackupJob) => channel.postMessage(message);
        stopping.signal.throwIfAborted();
        for (const chunk of toChunks(snapshot.records)) post({ chunk });
        for await (const [digest, content] of snapshot.contents()) post({ digest, content });
        post({ key });
        const reply = await nextMessage<FromBackupJob>(channel, stopping.signal);
        if (!reply.file) throw new BackupError(reply.isUnreadable ? "BackupUnreadable" : "BackupInterrupted");
        await use(reply.file);
      }).finally(() => clearTimeout(timer));
    },

    async destinations() {
      const chosen = await backupFolder.get();
      return chosen
        ? [folderDestination(chosen.id, chosen.handle), downloadsDestination]
        : [downloadsDestination];
    },

    syncUrl: async () => (await syncer().details())?.url,
    writeCopy: async (content) =>
      syncer().writeCopy(SERVER_COPY, new Uint8Array(await content.arrayBuffer())),
    removeCopy: () => syncer().removeCopy(SERVER_COPY),
  };

  return { environment, stopMaking };
}
