import { originParts } from "../../../src/url/display.ts";
import { editingRequests } from "../../messages/editing.ts";
import { topic } from "../topic.ts";
import { listenForClearing, noteCopied } from "./clipboard.ts";

export const editingTopic = topic(
  editingRequests,
  {
    "origins.split": ({ origins }) => origins.map((origin) => [origin, originParts(origin)]),
    "clipboard.copied": async ({ isSecret }) => ({ clearsInSeconds: await noteCopied(isSecret) }),
  },
  listenForClearing,
);
