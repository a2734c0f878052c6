import { Reminder } from "../../../features/backups/backup-reminder.tsx";
import { managerUrl } from "../../../platform/addresses.ts";

export const BackupReminder = () => <Reminder onOpen={() => location.assign(managerUrl("export"))} />;
