import type { Submission } from "../../../src/forms/submission.ts";
import type { NamedValue } from "../../../src/forms/types.ts";
import type { TypedItems } from "../checkout/typed-items.ts";
import type { Sealed } from "../session/sealed.ts";

/** What was submitted in a tab, until the user answers. A login is asked about first, then cards and addresses. */
export interface PendingSave {
  id: string;
  submission?: Sealed<Submission>;
  /** From the steps of a checkout, oldest first. */
  items?: Sealed<TypedItems>[];
  /** The step before, when this form had no name of its own. */
  earlier?: { username: Sealed<string>; fields?: Sealed<NamedValue[]>; askedForPassword: boolean };
  origin: string;
  action: string | null;
  topOrigin: string | null;
  isPrivate: boolean;
  /** The login that was last filled in the tab. */
  chosenId?: string;
  sentAt: number;
  openerTabId?: number;
  /** It has been compared with the vault, which cannot be done while that is locked. */
  isCompared?: boolean;
  /** The top document when the form was sent. */
  sentIn?: string;
  /** The prompt's token, good only while this document is the tab's. */
  shown?: { token: string; documentId: string };
}

export const PENDING_MINUTES = 10;
