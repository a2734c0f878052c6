import { backupRequests } from "../../messages/backups.ts";
import { topic } from "../runtime/topic.ts";

export const backupsTopic = topic(backupRequests, {});
