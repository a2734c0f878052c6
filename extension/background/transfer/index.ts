import { transferRequests } from "../../messages/transfer.ts";
import { topic } from "../topic.ts";

export const transferTopic = topic(transferRequests, {});
