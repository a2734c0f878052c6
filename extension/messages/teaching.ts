import * as v from "valibot";
import type { Hints } from "../../src/forms/types.ts";
import { APP, CONTENT, defineRequest, text } from "./request.ts";

const mark = v.optional(
  v.object({ name: text(100), id: text(100), label: text(100), path: text(100), form: text(100) }),
);

/** The fields that a person pointed at. */
export const chosenFields = v.object({ username: mark, password: mark, code: mark });

const tabId = v.pipe(v.number(), v.integer());

export const teachingRequests = {
  /** Lets the user point at the tab's fields. False if no frame has a login to remember them with. */
  "tab.chooseFields": defineRequest<boolean>()(APP, { tabId }),
  /** Forgets what was chosen for the tab's site. */
  "tab.forgetFields": defineRequest()(APP, { tabId }),
  /** An empty choice only ends the choosing. Resolves to whether it was stored. */
  "page.choseFields": defineRequest<boolean>()(CONTENT, { lesson: chosenFields }),
};

export interface TeachingCommands {
  /** What is known of the document's site besides its markup. */
  takeHints(order: { hints: Hints }): void;
  startChoosing(order: object): void;
  stopChoosing(order: object): void;
}
