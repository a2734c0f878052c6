import { secretsRequests } from "../../messages/secrets.ts";
import { topic } from "../topic.ts";

export const secretsTopic = topic(secretsRequests, {});
