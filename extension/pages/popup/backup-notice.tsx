import { Reminder } from "../../features/backups/backup-reminder.tsx";
import { leaveFor } from "./leave.ts";

export const BackupNotice = () => <Reminder onOpen={() => leaveFor("export")} isBrief />;
