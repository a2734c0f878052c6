import { settingsRequests } from "../../messages/settings.ts";
import type { Parts } from "../parts.ts";
import { topic, type Topic } from "../runtime/topic.ts";

export const settingsTopic = ({ settings, lock }: Pick<Parts, "settings" | "lock">): Topic =>
  topic(settingsRequests, {
    "settings.get": settings.get,
    async "settings.update"({ changes }) {
      const changed = await settings.update(() => changes);
      await lock.storeState();
      return changed;
    },
  });
