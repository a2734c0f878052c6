import { pageRequests } from "../../messages/page.ts";
import { topic } from "../topic.ts";

export const pageTopic = topic(pageRequests, {});
