import browser from "webextension-polyfill";
import { trashRequests } from "../../messages/trash.ts";
import type { Parts } from "../parts.ts";
import { inBackground } from "../runtime/in-background.ts";
import { topic, type Topic } from "../runtime/topic.ts";

const PURGE_ALARM = "purge-trash";

export const trashTopic = ({ vaults, lock }: Pick<Parts, "vaults" | "lock">): Topic =>
  topic(
    trashRequests,
    {
      "trash.list": () => vaults.listTrash(),
      "trash.add": ({ ids }) => vaults.moveToTrash(ids),
      "trash.restore": ({ ids }) => vaults.restore(ids),
      "trash.empty": ({ ids }) => vaults.emptyTrash(ids),
    },
    () => {
      vaults.subscribe(({ type }) => {
        // Not at once, so that unlocking does nothing but unlock.
        if (type === "unlocked")
          void browser.alarms.create(PURGE_ALARM, { delayInMinutes: 0.5, periodInMinutes: 720 });
      });
      browser.alarms.onAlarm.addListener(({ name }) => {
        if (name === PURGE_ALARM) inBackground(lock.wake().then(() => vaults.purgeExpired()));
      });
    },
  );
