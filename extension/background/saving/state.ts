import type { Step } from "../../../src/errand/evidence.ts";
import type { SentForm, SiteAnswer } from "../../../src/forms/answer.ts";
import type { TypedItems } from "../checkout/typed-items.ts";
import type { Sealed } from "../session/sealed.ts";

/** A step of a tab's errand. What is not sealed is needed while the vault is locked. */
export interface StoredStep {
  id: string;
  site: string;
  time: number;
  step: Sealed<Step>;
  answer?: SiteAnswer;
  /** It asked for a link to reset a password, which may be opened in another tab. */
  isResetRequest?: boolean;
}

export interface StoredErrand {
  before: StoredStep[];
  sent: StoredStep;
  after: StoredStep[];
}

/** Something that was submitted, until the user answers: a login, or else a checkout's card and address. */
export interface PendingSave {
  /** For a login, that of the step which sent its password. */
  id: string;
  errand?: StoredErrand;
  /** From the steps of a checkout, oldest first. */
  items?: Sealed<TypedItems>[];
  origin: string;
  topOrigin: string | null;
  /** Where its prompt may be drawn, besides those two origins' sites: where the form led. */
  landingSite?: string;
  isPrivate: boolean;
  /** Missing once its tab has closed. It then waits in every tab. */
  tabId?: number;
  openerTabId?: number;
  sentAt: number;
  /** Until then its prompt waits for the site's answer. */
  drawAt?: number;
  /** There is something to ask, as far as can be told. */
  isOffered?: boolean;
  /** It has been compared with the vault, which cannot be done while that is locked. */
  isCompared?: boolean;
  /** The user will decide later, so it is only in the popup. */
  isPostponed?: boolean;
}

/** The prompt that a tab shows. Its token is good only while this document is the tab's. */
export interface ShownPrompt {
  token: string;
  documentId: string;
  pendingId: string;
}

/** The pages that a sent form leads to by itself. They give the site's answer, and may show the prompt. */
export interface Redirects {
  stepId: string;
  /** Missing for a checkout, whose answer is not read. */
  form?: SentForm;
  /** The form's own site first, then the one it posts to. */
  sites: string[];
  frameId: number;
  documentIds: string[];
  /** A page that comes later than this is not the form's doing. */
  until: number;
}

/** A login waits until it is answered. A card's number is not kept that long. */
export const CHECKOUT_MINUTES = 10;
export const ERRAND_MINUTES = 30;
