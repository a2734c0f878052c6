import { settingsRequests } from "../../messages/settings.ts";
import { storeLockState } from "../vault/lock.ts";
import { getSettings, updateSettings } from "./settings.ts";
import { topic } from "../runtime/topic.ts";

export const settingsTopic = topic(settingsRequests, {
  "settings.get": getSettings,
  async "settings.update"({ changes }) {
    const settings = await updateSettings(() => changes);
    await storeLockState();
    return settings;
  },
});
