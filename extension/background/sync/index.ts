import { KeystileError } from "../../../src/errors.ts";
import { isPrimaryPassword } from "../../../src/sync/connect.ts";
import { syncRequests } from "../../messages/sync.ts";
import { announce } from "../runtime/announce.ts";
import { passwordTyped } from "../vault/moments.ts";
import { vault } from "../vault/store.ts";
import { topic } from "../runtime/topic.ts";
import { keptAwake, listenForChanges, overview, startAfresh, syncer, syncNow } from "./rounds.ts";

export const syncTopic = topic(
  syncRequests,
  {
    "sync.status": overview,
    async "sync.connect"({ server, primaryPassword, ownPassword, joinOnly }) {
      if (ownPassword !== undefined && !(await isPrimaryPassword(vault, ownPassword))) {
        throw new KeystileError("WrongPassword", "The vault's own primary password is wrong.", "ownPassword");
      }
      const connected = await keptAwake(syncer().connect(server, primaryPassword, { joinOnly }));
      await passwordTyped.tell(primaryPassword);
      await startAfresh();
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
      await startAfresh();
    },
    async "sync.dismissNotices"() {
      await syncer().dismissNotices();
      announce("sync");
    },
  },
  listenForChanges,
);
