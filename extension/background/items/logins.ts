import browser from "webextension-polyfill";
import { sweepAttachments } from "../../../src/vault/attachments/attachments.ts";
import { findDuplicateGroups, mergeDuplicateGroups } from "../../../src/vault/records/duplicates.ts";
import {
  emptyTrash,
  listTrash,
  purgeExpiredTrash,
  restoreRecords,
  trashRecords,
} from "../../../src/vault/records/trash.ts";
import { loginRequests } from "../../messages/logins.ts";
import { announce } from "../runtime/announce.ts";
import { inBackground } from "../runtime/in-background.ts";
import { wake } from "../vault/lock.ts";
import { logins, vault } from "../vault/store.ts";
import { topic } from "../runtime/topic.ts";
import { unlessGuardedFromPrograms } from "./reprompt.ts";

const PURGE_ALARM = "purge-trash";

const getLogin = async (id: string) => unlessGuardedFromPrograms(await logins.get(id));

async function purge(): Promise<void> {
  await wake();
  await purgeExpiredTrash(vault);
  await sweepAttachments(vault);
}

function listen(): void {
  vault.subscribe((event) => {
    if (event.type === "written" && event.changedRecords) announce("records");
    // Not at once, so that unlocking does nothing but unlock.
    if (event.type === "unlocked")
      void browser.alarms.create(PURGE_ALARM, { delayInMinutes: 0.5, periodInMinutes: 720 });
  });
  browser.alarms.onAlarm.addListener(({ name }) => {
    if (name === PURGE_ALARM) inBackground(purge());
  });
}

export const loginsTopic = topic(
  loginRequests,
  {
    "logins.add": ({ login }) => logins.add(login),
    "logins.addMany": (request) => logins.addMany(request.logins),
    "logins.update": ({ id, changes, base }) => getLogin(id).then(() => logins.update(id, changes, base)),
    "logins.get": ({ id }) => getLogin(id),
    "logins.remove": ({ id }) => logins.remove(id),
    "logins.removeMany": ({ ids }) => trashRecords(vault, ids),
    "logins.touch": async ({ id }) => void (await logins.touch(id)),
    "logins.search": ({ query, ...options }) => logins.search(query, options),
    "duplicates.find": () => findDuplicateGroups(vault),
    "duplicates.merge": ({ groups }) => mergeDuplicateGroups(vault, groups),
    "trash.list": () => purgeExpiredTrash(vault).then(() => listTrash(vault)),
    "trash.restore": ({ ids }) => restoreRecords(vault, ids),
    "trash.empty": ({ ids }) => emptyTrash(vault, ids).then(() => sweepAttachments(vault)),
  },
  listen,
);
