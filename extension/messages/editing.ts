import * as v from "valibot";
import type { OriginParts } from "../../src/url/display.ts";
import { APP, PASSIVE, returning } from "./request.ts";

const ANY_PAGE = ["app", "overlay"] as const;

export const editingRequests = {
  "origins.split": returning<[origin: string, parts: OriginParts][]>()(
    ANY_PAGE,
    { origins: v.array(v.string()) },
    PASSIVE,
  ),
  /** A secret starts the countdown to clearing the clipboard; anything else has replaced it, and stops it. */
  "clipboard.copied": returning<{ clearsInSeconds: number }>()(APP, { isSecret: v.boolean() }),
};
