import { KeystileError } from "../../../src/errors.ts";
import { PasswordNeeded } from "../../../src/record/guarded.ts";
import { isPrimaryPassword } from "../../../src/sync/connect.ts";
import { SYNC_DOCUMENT } from "../../../src/vault/sync-document.ts";
import { syncRequests } from "../../messages/sync.ts";
import type { Parts } from "../parts.ts";
import { keptAwake } from "../runtime/keep-awake.ts";
import { topic, type Topic } from "../runtime/topic.ts";
import type { SyncRounds } from "./rounds.ts";

/** Joining a folder hands every record to whoever knows that folder's password. */
async function refuseGuarded(
  { vaults, reprompt }: Pick<Parts, "vaults" | "reprompt">,
  password: string,
): Promise<void> {
  if (!vaults.isUnlocked || (await reprompt.admitsPrograms())) return;
  const guarded = await vaults.guardedRecords();
  if (guarded.length > 0 && !(await isPrimaryPassword(vaults.personal, password)))
    throw new PasswordNeeded(guarded.map(({ id }) => id));
}

export const syncTopic = (
  { vaults, reprompt, events, announce }: Pick<Parts, "vaults" | "reprompt" | "events" | "announce">,
  { syncer, syncNow, reset, overview, listen }: SyncRounds,
): Topic =>
  topic(
    syncRequests,
    {
      "sync.status": overview,
      "sync.wasSetUp": () => vaults.personal.hasHadDocument(SYNC_DOCUMENT),
      async "sync.connect"({ server, primaryPassword, ownPassword, joinOnly }) {
        if (ownPassword !== undefined && !(await isPrimaryPassword(vaults.personal, ownPassword))) {
          throw new KeystileError(
            "WrongPassword",
            "The vault's own primary password is wrong.",
            "ownPassword",
          );
        }
        if (ownPassword === undefined) await refuseGuarded({ vaults, reprompt }, primaryPassword);
        const connected = await keptAwake(syncer().connect(server, primaryPassword, { joinOnly }));
        await events.passwordTyped.emit(primaryPassword);
        await reset();
        // The vault is connected by now and its recovery key must reach the user; the status shows a failure.
        await syncNow().catch(() => undefined);
        return connected;
      },
      "sync.now": syncNow,
      async "sync.repair"() {
        await keptAwake(syncer().repair());
        await syncNow();
      },
      async "sync.disconnect"() {
        await syncer().disconnect();
        await reset();
      },
      async "sync.dismissNotices"() {
        await syncer().dismissNotices();
        announce("sync");
      },
    },
    listen,
  );
