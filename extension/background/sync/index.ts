import { syncRequests } from "../../messages/sync.ts";
import { topic } from "../topic.ts";

export const syncTopic = topic(syncRequests, {});
