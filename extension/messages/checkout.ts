import * as v from "valibot";
import {
  CHECKOUT_ROLES,
  MAX_TYPED,
  type CheckoutKind,
  type CheckoutRole,
  type CheckoutValues,
} from "../../src/forms/checkout/roles.ts";
import type { Box } from "../../src/forms/sight/sight.ts";
import { card } from "../../src/record/kinds/card.ts";
import { identity } from "../../src/record/kinds/identity.ts";
import type { Summary } from "../../src/record/summary.ts";
import { APP, CONTENT, PASSIVE, defineRequest, text } from "./request.ts";

export const checkoutRoles = v.pipe(v.array(v.picklist(CHECKOUT_ROLES)), v.maxLength(CHECKOUT_ROLES.length));
const frameIndex = v.pipe(v.number(), v.integer());

/** A document's card or address fields, as its content script reports them. */
export const checkoutReport = v.object({
  roles: checkoutRoles,
  /** Its index among its parent's frames, or -1. */
  frameIndex,
  /** The indexes of its own frames that a person can see. */
  visibleFrames: v.pipe(v.array(frameIndex), v.maxLength(1000)),
});

export type CheckoutReport = v.InferOutput<typeof checkoutReport>;

/** One section, by a field of it. Without `field`, the section that has the focus, or else all. */
export interface CheckoutScope {
  kind: CheckoutKind;
  field?: number;
}

/** How a page can tell one of its frames: by its place among them or, where that is -1, by its width. */
export interface FrameMark {
  index: number;
  width: number;
}

/** Where in a frame each field can be seen. A field that a page around it hides has no box. */
export interface FieldsInSight {
  frame: FrameMark;
  fields: { role: CheckoutRole; box: Box | null }[];
}

export interface CheckoutCommands {
  surveyCheckout(order: CheckoutScope & { survey: string }): Promise<void>;
  locateCheckout(order: CheckoutScope): FieldsInSight;
  /** The same fields, as seen from the page around their frame. */
  lookIntoFrame(order: FieldsInSight): FieldsInSight;
  /** A card is being typed into one of this page's frames, so the page is to report when it is sent. */
  expectPayment(order: object): void;
  /** Whether anything was written. */
  fillCheckout(order: CheckoutScope & { roles: CheckoutRole[]; values: CheckoutValues }): Promise<boolean>;
}

/** A card or an identity that the popup can fill into a document. */
export interface WalletOffer {
  item: Summary;
  roles: CheckoutRole[];
  documentId: string;
  origin: string;
  /** It was chosen in the menu, and waits for the user to confirm it here. */
  isAwaited: boolean;
}

const typedValues = v.record(v.picklist(CHECKOUT_ROLES), text(MAX_TYPED.length));

const offeredFields = v.record(
  v.picklist([...card.fields, ...identity.fields].map(({ name }) => name)),
  text(MAX_TYPED.length),
);

/** A card's or an identity's own fields, as the prompt shows them. */
export type OfferedFields = v.InferOutput<typeof offeredFields>;

/** A card or an address that the prompt offers to save. It holds only what was typed, never what is saved. */
export interface ItemOffer {
  key: string;
  kind: CheckoutKind;
  text: string;
  isUpdate: boolean;
  fields: OfferedFields;
}

/** An offer that was ticked, with the user's corrections. */
export const itemChoice = v.object({ key: text(20), isUpdate: v.boolean(), fields: offeredFields });

export type ItemChoice = v.InferOutput<typeof itemChoice>;

export const checkoutRequests = {
  "tab.wallet": defineRequest<WalletOffer[]>()(APP, { tabId: v.pipe(v.number(), v.integer()) }, PASSIVE),
  /** What a frame holds of a card so far. */
  "page.noteCardPart": defineRequest()(CONTENT, { card: typedValues }),
  /** A checkout was sent, with the card and the addresses that the user typed in this document. */
  "page.submitCheckout": defineRequest()(CONTENT, {
    card: v.optional(typedValues),
    addresses: v.pipe(v.array(typedValues), v.maxLength(MAX_TYPED.sections)),
    language: text(MAX_TYPED.length),
  }),
};
