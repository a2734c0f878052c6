import { editingRequests } from "../../messages/editing.ts";
import { topic } from "../topic.ts";

export const editingTopic = topic(editingRequests, {});
