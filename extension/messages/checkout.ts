import * as v from "valibot";
import {
  CHECKOUT_ROLES,
  VALUE_NAMES,
  type CheckoutKind,
  type CheckoutRole,
  type CheckoutValues,
} from "../../src/forms/checkout/roles.ts";
import type { Box } from "../../src/forms/sight/sight.ts";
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

const typedValues = v.optional(v.record(v.picklist(VALUE_NAMES), text(500)));

export const checkoutRequests = {
  "tab.wallet": defineRequest<WalletOffer[]>()(APP, { tabId: v.pipe(v.number(), v.integer()) }, PASSIVE),
  /** A card or an address that the user typed. `isPart`: a frame holds only some of the card's fields. */
  "page.submitCheckout": defineRequest()(CONTENT, {
    card: typedValues,
    identity: typedValues,
    isPart: v.boolean(),
  }),
};
