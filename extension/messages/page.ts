import * as v from "valibot";
import type { FillValues } from "../../src/forms/fill.ts";
import type { Purpose } from "../../src/forms/purpose.ts";
import { CONTENT, count, returning, text } from "./request.ts";

const token = text(64);
const action = v.nullable(text(2048));

/** A form, in its content script's words. They decide nothing about who may have a password. */
const formReport = v.object({
  /** The content script's number for the field that the form was found from. */
  field: count,
  purpose: v.picklist(["login", "code", "new-password"]),
  /** The user, not the detector, said what the field is for. */
  insisted: v.boolean(),
  action,
  hasPassword: v.boolean(),
  hasCode: v.boolean(),
  hasFocus: v.boolean(),
});

export type FormReport = v.InferOutput<typeof formReport>;
export type FormReference = Pick<FormReport, "field" | "purpose" | "insisted">;

export const pageRequests = {
  /** Answers `survey`. Unlike a reply, a request comes with the browser's word on who sent it. */
  "page.report": returning()(CONTENT, { survey: token, forms: v.pipe(v.array(formReport), v.maxLength(2)) }),
};

export interface FillOutcome {
  filled: boolean;
  wrotePassword: boolean;
}

/** What the worker tells a content script, and what it gets back. */
export interface Commands {
  /** Reports one form again, or the focused field taken for a purpose, or else the frame's best forms. */
  survey(order: { survey: string; form?: FormReference; insist?: Purpose }): Promise<void>;
  fill(order: { form: FormReport; values: FillValues }): FillOutcome;
}
