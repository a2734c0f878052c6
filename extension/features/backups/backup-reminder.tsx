import { send } from "../../messages/client.ts";
import { t } from "../../platform/text.ts";
import { Banner } from "../../ui/banner.tsx";
import { Button } from "../../ui/button.tsx";
import { formatAgo } from "../../ui/format.ts";
import { toastError } from "../../ui/toast.tsx";
import { useRequest } from "../requests/use-request.ts";
import { TroubleBanner } from "./trouble-banner.tsx";
import { useBackupStatus } from "./use-backup-status.ts";

interface ReminderProps {
  /** Leads to the page about backups. */
  onOpen: () => void;
  isBrief?: boolean;
}

function ManualReminder({ onOpen, isBrief }: ReminderProps) {
  const status = useRequest("backup.status", {}, ["backup"]).value;
  if (!status?.isDue) return null;
  return (
    <Banner
      title={
        status.lastBackupAt ? t("backupReminderOld", formatAgo(status.lastBackupAt)) : t("backupReminderNone")
      }
      actions={
        <>
          <Button small onClick={onOpen}>
            {t("backupReminderNow")}
          </Button>
          <Button small variant="quiet" onClick={() => void send("backup.snooze").catch(toastError)}>
            {t("backupReminderLater")}
          </Button>
        </>
      }
    >
      {!isBrief && t("backupReminderWhy")}
    </Banner>
  );
}

/** Shows nothing until automatic backups are in trouble or, without them, changes have gone long unsaved. */
export function Reminder({ onOpen, isBrief }: ReminderProps) {
  const status = useBackupStatus().value;
  if (!status) return null;
  if (!status.isOn) return <ManualReminder {...{ onOpen, isBrief }} />;
  const actions = (
    <Button small onClick={onOpen}>
      {t("backupReview")}
    </Button>
  );
  return <TroubleBanner {...{ status, actions, isBrief }} />;
}
