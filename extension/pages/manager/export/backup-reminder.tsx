import { send } from "../../../messages/client.ts";
import { managerUrl } from "../../../platform/addresses.ts";
import { t } from "../../../platform/text.ts";
import { Banner } from "../../../ui/banner.tsx";
import { Button } from "../../../ui/button.tsx";
import { formatAgo } from "../../../ui/format.ts";
import { toastError } from "../../../ui/toast.tsx";
import { useRequest } from "../../../features/requests/use-request.ts";

/** Shows nothing until changes have gone long without a backup. */
export function BackupReminder() {
  const status = useRequest("backup.status", {}, ["backup"]).value;
  if (!status?.isDue) return null;
  return (
    <Banner
      title={
        status.lastBackupAt ? t("backupReminderOld", formatAgo(status.lastBackupAt)) : t("backupReminderNone")
      }
      actions={
        <>
          <Button small onClick={() => location.assign(managerUrl("export"))}>
            {t("backupReminderNow")}
          </Button>
          <Button small variant="quiet" onClick={() => void send("backup.snooze").catch(toastError)}>
            {t("backupReminderLater")}
          </Button>
        </>
      }
    >
      {t("backupReminderWhy")}
    </Banner>
  );
}
