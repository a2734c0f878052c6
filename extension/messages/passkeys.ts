import * as v from "valibot";
import type { CredentialJson } from "../../src/passkey/authenticator.ts";
import type { RefusalName } from "../../src/passkey/refusal.ts";
import { APP, CONTENT, recordId, PASSIVE, primaryPassword, defineRequest, text } from "./request.ts";

/** How a page's call ends. With no member, it is the browser's to answer. */
export interface Outcome {
  credential?: CredentialJson;
  refusal?: { name: RefusalName; message: string };
  capabilities?: Record<string, true>;
}

/** What the worker sends a document once the user has answered. */
export interface Delivery {
  passkeyCall: string;
  outcome: Outcome;
}

/** What only the document knows. The content script reads it, out of the reach of the page's scripts. */
const frame = v.object({
  /** What the Permissions Policy allows. Missing where the browser does not tell. */
  features: v.optional(v.pipe(v.array(text(100)), v.maxLength(1000))),
  /** The `allow` attribute of each frame up to the top, or `null` if one of them is of another origin. */
  allowAttributes: v.nullable(v.pipe(v.array(text(10_000)), v.maxLength(100))),
  hasActivation: v.boolean(),
  isHidden: v.boolean(),
  /** It has only just arrived, so the worker may not yet have seen its headers. */
  isNew: v.optional(v.boolean()),
});

export type FrameFacts = v.InferOutput<typeof frame>;

const method = v.picklist([
  "create",
  "get",
  "capabilities",
  "signalUnknownCredential",
  "signalAllAcceptedCredentials",
  "signalCurrentUserDetails",
]);

export type Method = v.InferOutput<typeof method>;

export interface PasskeyChoice {
  id: string;
  username: string;
  title: string;
  rpId: string;
}

export interface ConsentView {
  method: "create" | "get";
  origin: string;
  rpId: string;
  /** The page around a frame of another origin. */
  topOrigin?: string;
  /** The asking document, if the browser would take over its request only just after a click there. */
  needsClickIn?: { tabId: number; documentId: string };
  isPrivate: boolean;
  isLocked: boolean;
  /** The account that a new passkey is for. */
  username?: string;
  /** The site has named a passkey in the vault as one that it already has. */
  isExcluded: boolean;
  /** Whether saving needs the primary password. */
  needsPassword: boolean;
  /** Those that could sign in, or the ones that a new passkey's account already has. */
  passkeys: (PasskeyChoice & { timeCreated: number; needsPassword: boolean })[];
}

const id = text(64);

export const passkeyRequests = {
  /** `null` when the outcome will follow as a `Delivery`. `options` is JSON. */
  "passkeys.call": defineRequest<Outcome | null>()(CONTENT, {
    callId: id,
    method,
    options: text(65_536),
    frame,
  }),
  "passkeys.withdraw": defineRequest()(CONTENT, { callId: id }),

  /** `null` once the request is over. */
  "passkeys.consent": defineRequest<ConsentView | null>()(APP, { requestId: id }, PASSIVE),
  "passkeys.approve": defineRequest()(APP, {
    requestId: id,
    passkeyId: v.optional(recordId),
    password: v.optional(primaryPassword),
  }),
  "passkeys.decline": defineRequest()(APP, {
    requestId: id,
    how: v.picklist(["cancel", "browser", "browserAlways"]),
  }),
};
