import { useEffect } from "preact/hooks";
import browser, { type Downloads } from "webextension-polyfill";
import type { BackupOverview } from "../../messages/backups.ts";
import { useRequest, type Loaded } from "../requests/use-request.ts";

/** Chromium looks for downloaded files when it is asked about them, but at most every 10 seconds. */
const ASK_AGAIN_MS = 3000;

/** The status of automatic backups. With `keepsChecking`, it notices a file that is deleted while it is shown. */
export function useBackupStatus({ keepsChecking = false } = {}): Loaded<BackupOverview> {
  const status = useRequest("autoBackup.status", {}, ["backup", "sync"]);
  const hasFiles = Boolean(status.value?.files.length);
  useEffect(() => {
    // The browser answers from memory first, and reports what it then finds on the disk.
    const onChanged = ({ exists }: Downloads.OnChangedDownloadDeltaType) => exists && status.reload();
    browser.downloads.onChanged.addListener(onChanged);
    const askAgain = () => document.hidden || status.reload();
    const timer = keepsChecking && hasFiles ? setInterval(askAgain, ASK_AGAIN_MS) : undefined;
    return () => {
      browser.downloads.onChanged.removeListener(onChanged);
      clearInterval(timer);
    };
  }, [hasFiles]);
  return status;
}
