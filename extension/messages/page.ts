import * as v from "valibot";
import type { Doubt } from "../../src/errand/doubt.ts";
import type { SentForm, SiteAnswer } from "../../src/forms/answer.ts";
import type { CheckoutRole } from "../../src/forms/checkout/roles.ts";
import type { FillValues } from "../../src/forms/fill.ts";
import type { Purpose } from "../../src/forms/purpose.ts";
import type { Hints } from "../../src/forms/types.ts";
import type { Match } from "../../src/login/match.ts";
import type { OriginParts } from "../../src/url/display.ts";
import {
  checkoutReport,
  checkoutRequests,
  itemChoice,
  type CheckoutCommands,
  type ItemOffer,
} from "./checkout.ts";
import { CONTENT, count, recordId, OVERLAY, PASSIVE, defineRequest, text } from "./request.ts";
import { teachingRequests, type TeachingCommands } from "./teaching.ts";

const token = text(64);
const action = v.nullable(text(2048));
const typed = text(4096);
const name = text(320);
const pixels = v.pipe(v.number(), v.finite());
const box = v.object({ x: pixels, y: pixels, width: pixels, height: pixels });

/** A form, as its content script reports it. That decides nothing about who may have a password. */
const formReport = v.object({
  /** The content script's number for the field that the form was found from. */
  field: count,
  purpose: v.picklist(["login", "code", "new-password", "new-name", "card", "identity"]),
  /** The field asks a newcomer for an email address or a username. */
  newName: v.optional(v.picklist(["email", "username", "either"])),
  /** The field invites a passkey, with `autocomplete="webauthn"`. */
  wantsPasskey: v.optional(v.boolean()),
  /** The user, not the detector, said what the field is for. */
  insisted: v.boolean(),
  action,
  hasUsername: v.optional(v.boolean()),
  hasPassword: v.boolean(),
  hasCode: v.boolean(),
  hasFocus: v.boolean(),
  /** What its other fields are called, which a login's custom fields may match. */
  otherFields: v.optional(v.pipe(v.array(text(100)), v.maxLength(40))),
});

const passwordLimits = v.object({
  rules: v.optional(typed),
  pattern: v.optional(typed),
  minLength: v.optional(count),
  maxLength: v.optional(count),
});

/** What a field's frame asks of the menu. The top frame draws it, so that a small frame cannot crop it. */
const menuOrder = v.union([
  // `frameIndex` says which of the top document's frames the field is in, if any.
  v.object({ anchor: box, frameIndex: v.optional(v.number()) }),
  v.object({ key: v.picklist(["ArrowDown", "ArrowUp", "Enter"]) }),
  v.object({ query: name }),
]);

const submission = v.object({
  username: typed,
  password: typed,
  newPassword: typed,
  usernameField: text(256),
  passwordField: text(256),
  intent: v.optional(v.picklist(["sign-in", "sign-up", "reset", "change", "unknown"]), "unknown"),
  isNameTyped: v.optional(v.boolean(), false),
  shownName: v.optional(name, ""),
  mentionedNames: v.optional(v.pipe(v.array(name), v.maxLength(6)), []),
  action,
  ownership: v.optional(v.picklist(["own", "unsaid", "doubtful"]), "own"),
  addressee: v.optional(name, ""),
  fields: v.optional(
    v.pipe(
      v.array(v.object({ name: text(100), value: text(256), hidden: v.optional(v.boolean()) })),
      v.maxLength(3),
    ),
  ),
});

export type Box = v.InferOutput<typeof box>;
export type FormReport = v.InferOutput<typeof formReport>;
export type FormReference = Pick<FormReport, "field" | "purpose" | "insisted">;
export type PasswordLimits = v.InferOutput<typeof passwordLimits>;
export type MenuOrder = v.InferOutput<typeof menuOrder>;

export interface MenuLogin {
  id: string;
  username: string;
  title: string;
  origin: OriginParts;
  match: Match;
  /** It is another site's, which a downloaded list says shares accounts with this one. */
  isLent: boolean;
  /** Its password waits to be saved, and `id` is that of the offer. */
  isUnsaved?: boolean;
}

/** A passkey, a card or an identity. */
export interface MenuItem {
  id: string;
  label: string;
  detail: string;
}

export type MenuContent =
  /** `unlisted`: how many more there are than a menu can hold. */
  | { kind: "logins" | "codes"; logins: MenuLogin[]; passkeys: MenuItem[]; unlisted: number }
  | { kind: "names"; names: { name: string; uses: number }[] }
  | { kind: "card" | "identity"; items: MenuItem[]; roles: CheckoutRole[] }
  | { kind: "generated"; password: string; isPrivate: boolean; isWeak: boolean; missesPattern: boolean }
  | { kind: "locked" }
  | { kind: "too-long"; maxLength: number };

export interface MenuView {
  content: MenuContent;
  /** Set when the form is in a frame of another origin than a page around it. */
  framing: { frame: OriginParts; page: OriginParts } | null;
}

/** A saved login that the prompt can update. */
export interface PromptAccount {
  id: string;
  username: string;
  title: string;
  folder: string;
  /** Its address, if that is not the form's. */
  elsewhere: string;
}

/** A submitted login that waits to be saved. While the vault is locked, only its origin is known. */
export interface PromptView {
  isLocked: boolean;
  isPrivate: boolean;
  origin: OriginParts;
  username: string;
  password: string;
  /** Under these usernames, saving updates a login. */
  updates: string[];
  accounts: PromptAccount[];
  /** The account that the errand was about, if it is saved. */
  targetId?: string;
  answer?: SiteAnswer;
  doubt?: Doubt;
  /** The names of the further fields that would be saved with the login. */
  fieldNames: string[];
  /** Set when it is a card or an address, and no login, that would be saved. */
  items?: ItemOffer[];
}

/** What the user settled on in the prompt. `isUpdate` is what the button said, and nothing else is done. */
export const saveChoice = {
  username: typed,
  password: v.optional(typed),
  isUpdate: v.boolean(),
  /** The login to update, or `null` for a new one. Without it, the username decides. */
  id: v.optional(v.nullable(recordId)),
  title: v.optional(text(1000)),
  folder: v.optional(text(1000)),
  /** The user was told that the site may have refused this password. */
  despiteAnswer: v.optional(v.boolean()),
  items: v.optional(v.pipe(v.array(itemChoice), v.maxLength(50))),
  /** Without `items`, every offer of these kinds is stored as it was typed. Callers of an earlier release send this. */
  kinds: v.optional(v.pipe(v.array(v.picklist(["card", "identity"])), v.maxLength(2))),
};

export const pageRequests = {
  ...checkoutRequests,
  ...teachingRequests,
  /** Answers `survey`. Unlike a reply, a request comes with its sender, as the browser reports it. */
  "page.report": defineRequest()(CONTENT, {
    survey: token,
    forms: v.pipe(v.array(formReport), v.maxLength(2)),
    checkout: v.optional(checkoutReport),
  }),
  /** Gives the token of a menu for this form, if there is anything to offer. */
  "page.offer": defineRequest<string | null>()(CONTENT, {
    form: formReport,
    limits: v.optional(passwordLimits),
    /** The field's `maxlength`, when the password just filled is longer. */
    tooLongFor: v.optional(count),
  }),
  /** Whether `page.offer` would give one, asked as the pointer reaches a field. */
  "page.wouldOffer": defineRequest<boolean>()(CONTENT, { form: formReport }),
  "page.steerMenu": defineRequest()(CONTENT, { token, order: menuOrder }),
  "page.closeMenu": defineRequest()(CONTENT, { token, refocus: v.boolean() }),
  "page.submit": defineRequest<true>()(CONTENT, { submission }),
  /** What the site has made of a password since. `hasMovedOn`: what the page does next is the user's doing. */
  "page.answer": defineRequest()(CONTENT, {
    answer: v.optional(v.picklist(["accepted", "refused", "asked-again", "busy"])),
    hasMovedOn: v.optional(v.boolean()),
  }),
  /** The step that `awaitStep` asked for has appeared, under this account's name if it shows one. */
  "page.nextStep": defineRequest()(CONTENT, { form: formReport, shownName: name }),

  "menu.load": defineRequest<MenuView>()(OVERLAY, { token }, PASSIVE),
  "menu.filter": defineRequest<MenuContent | null>()(OVERLAY, { token, query: name }, PASSIVE),
  /** Without an id, the generated password. `wasSeen`: the browser has vouched that the menu was in plain sight. */
  "menu.choose": defineRequest()(OVERLAY, { token, id: v.optional(name), wasSeen: v.boolean() }),
  "prompt.load": defineRequest<PromptView>()(OVERLAY, { token }, PASSIVE),
  "prompt.save": defineRequest()(OVERLAY, { token, ...saveChoice }),
  "prompt.dismiss": defineRequest()(OVERLAY, { token, never: v.boolean() }),
  "prompt.postpone": defineRequest()(OVERLAY, { token }),
  "prompt.folders": defineRequest<string[]>()(OVERLAY, { token }),
  "overlay.openPopup": defineRequest()(OVERLAY, {}),
};

export interface FillOutcome {
  filled: boolean;
  wrotePassword: boolean;
}

/** Why a content script opens a port to the worker, which answers once when it has done that. */
export type LinkName = "load-tools" | "wake";

/** Wrapped, so that a command without a result can be told from a frame without a listener. */
export interface CommandReply {
  value?: unknown;
}

/** What the worker tells a content script, and what it gets back. */
export interface Commands extends CheckoutCommands, TeachingCommands {
  /** Does nothing, but only a frame with the page tools can. */
  ping(order: object): void;
  /** Reports one form again, or the focused field taken for a purpose, or else the frame's best forms. */
  survey(order: { survey: string; form?: FormReference; insist?: Purpose; hints?: Hints }): Promise<void>;
  fill(order: { form: FormReport; values: FillValues }): FillOutcome;
  /** Writes a name into a sign-up's field, if that can still be seen. */
  fillName(order: { field: number; name: string }): boolean;
  /** Reports the next step of a sign-in, if it appears in time. On a page that is not new, one that is there already is not it. */
  awaitStep(order: { awaits: "password" | "code"; isNewPage: boolean; ms: number }): void;
  /** Reads a site's answer. Without `sent`, it only watches for the user moving on. Changes come as `page.answer`. */
  watchAnswer(order: { sent?: SentForm }): Promise<{ answer?: SiteAnswer; asksForCode: boolean }>;
  /** A sign-in is under way in this tab, so a field that the page focuses gets its menu. */
  expectStep(order: object): void;
  openMenu(order: { form: FormReport }): void;
  /** Asks again for a menu that is still open. */
  renewMenu(order: { token: string }): void;
  /** Where the focused frame's content is, within this document. */
  locateFrame(order: object): Box | null;
  steerMenu(order: { token: string; order: MenuOrder }): void;
  closeMenu(order: { token: string; refocus: boolean }): void;
  showPrompt(order: { token: string }): void;
  /** False if the page shows none. */
  focusPrompt(order: object): boolean;
  closePrompt(order: object): void;
}
