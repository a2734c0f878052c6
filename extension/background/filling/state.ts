import type { NamedValue } from "../../../src/forms/types.ts";
import type { FormReport } from "../../messages/page.ts";
import type { Sealed } from "../session/sealed.ts";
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

/** A sign-in that is under way in a tab, so that its later steps need not ask whose it is. */
export interface SignIn {
  /** Set when the user chose a saved login, not when they typed a name. */
  id?: string;
  username: Sealed<string>;
  origin: string;
  frameId: number;
  awaits: "password" | "code" | null;
  /** The name of the field that the password was sent from, once it has been. */
  passwordField?: string;
  /** What else the first step asked for, such as a company. */
  fields?: Sealed<NamedValue[]>;
}
