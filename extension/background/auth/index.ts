import { authRequests } from "../../messages/auth.ts";
import { topic } from "../topic.ts";

export const authTopic = topic(authRequests, {});
