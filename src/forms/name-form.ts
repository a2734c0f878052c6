import { readContext } from "./detect/context.ts";
import { describeField, isShown, type Field } from "./detect/field.ts";
import { groupAround, type Group } from "./detect/group.ts";
import { detectFormAt } from "./detect/index.ts";
import { findAccount } from "./detect/roles.ts";
import { mentions, phrase } from "./detect/weigh.ts";
import { readSurroundings } from "./surroundings.ts";
import type { DetectedForm, DetectOptions } from "./types.ts";

/** What a sign-up's field takes for the account's name. */
export type NameSort = "email" | "username" | "either";

/** A group with an account name and no password, unless it only sends a message, a search or a payment. */
export function nameFormOf(group: Group, options: DetectOptions): DetectedForm | null {
  const scan = { ...options };
  const fields = group.inputs.map((input) => describeField(input, scan));
  const account = findAccount(fields);
  if (!account || fields.some(({ is }) => is.masked || is.saysCard)) return null;
  const { words, textArea } = readContext(group, scan);
  const said = phrase(words.button, words.heading, words.form, account.words.any);
  const leadsOn = mentions(words.button, "onward");
  if (textArea || (!leadsOn && mentions(said, "message", "search", "payment"))) return null;
  return {
    kind: "name-only",
    score: 0,
    container: group.container,
    submitter: group.submitter,
    username: account.element,
    currentPassword: null,
    newPasswords: [],
    codeFields: [],
    ownership: "unsaid",
    addressee: "",
  };
}

/** A field's account form, or else the form that may begin a sign-up or a reset by asking for a name. */
export function errandFormAt(input: HTMLInputElement, options: DetectOptions): DetectedForm | null {
  const scan = { ...options };
  const form = detectFormAt(input, options);
  if (form || !isShown(input, scan) || describeField(input, scan).accountScore < 1) return form;
  return nameFormOf(groupAround(input, scan), scan);
}

function sortOf({ is, words }: Field): NameSort | undefined {
  if (is.masked || mentions(words.any, "personal", "captcha")) return undefined;
  const takesUsername = mentions(words.label, "user") && !is.email;
  if (!is.email && !mentions(words.label, "email")) return takesUsername ? "username" : undefined;
  return takesUsername ? "either" : "email";
}

/** What a field takes, if it asks a newcomer for an email address or a username. */
export function newNameAt(input: HTMLInputElement, options: DetectOptions): NameSort | undefined {
  const sort = sortOf(describeField(input, { ...options }));
  const form = sort && errandFormAt(input, options);
  return form && readSurroundings(form, options).intent === "sign-up" ? sort : undefined;
}
