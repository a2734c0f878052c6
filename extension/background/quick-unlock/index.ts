import { quickUnlockRequests } from "../../messages/quick-unlock.ts";
import { topic } from "../runtime/topic.ts";

export const quickUnlockTopic = topic(quickUnlockRequests, {});
