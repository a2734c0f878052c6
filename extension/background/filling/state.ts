import type { FormReport } from "../../messages/page.ts";
import type { PageDocument } from "../tabs/documents.ts";

/** A form and the document that it is in. */
export interface PageForm {
  document: PageDocument;
  form: FormReport;
}

/** A choice that waits for the user to confirm it in the popup, where no page can draw. */
export interface AwaitedChoice {
  id: string;
  target: PageForm;
}

/** Where a sign-in is under way in a tab. */
export interface SignIn {
  origin: string;
  frameId: number;
}

/** The login that the user chose for a sign-in, and the step that may be filled next without asking again. */
export interface ChosenLogin extends SignIn {
  id: string;
  /** The offer whose password was chosen, when that is not saved yet. */
  waitingId?: string;
  awaits: "password" | "code";
}

export const NEXT_STEP_MINUTES = 2;
