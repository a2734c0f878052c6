import { siteListRequests } from "../../messages/site-lists.ts";
import { topic } from "../runtime/topic.ts";

export const siteListsTopic = topic(siteListRequests, {});
