import { JOBS_CHANNEL, type Job } from "../../messages/hidden-page.ts";
import { clearClipboard } from "./clear-clipboard.ts";
import { judgePasswords } from "./judge-passwords.ts";

new BroadcastChannel(JOBS_CHANNEL).onmessage = ({ data: { name, channel } }: MessageEvent<Job>) => {
  if (name === "clearClipboard") {
    clearClipboard();
    new BroadcastChannel(channel).postMessage("ready");
  } else if (name === "judgePasswords") {
    judgePasswords(new BroadcastChannel(channel));
  } else {
    // This page shares its thread with the popup and the manager.
    new Worker(new URL("./make-backup.ts", import.meta.url), { type: "module" }).postMessage(channel);
  }
};
