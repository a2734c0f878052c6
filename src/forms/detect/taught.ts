import { isTypable } from "../typable.ts";
import type { DetectedForm, FieldMark, FormKind, TaughtFields } from "../types.ts";
import { classify } from "./classify.ts";
import { describeField, isShown, type Scan } from "./field.ts";
import { groupAround } from "./group.ts";
import { fieldsLike, formMarkOf } from "./mark.ts";
import { collectInputs, commonAncestorOf } from "./tree.ts";
import { isRendered } from "./visibility.ts";

const MAX_FIELDS = 100;
/** Above any score that signals add up to. */
export const TAUGHT_SCORE = 100;

/** The kinds of form that a taught field may be found in, when its form no longer looks as it did. */
const KINDS: Record<keyof TaughtFields, FormKind[]> = {
  username: ["sign-in", "username-step"],
  password: ["sign-in", "password-step"],
  code: ["sign-in", "one-time-code"],
};

/** A site's sign-up and newsletter forms often use the very names that its sign-in form does. */
function isInPlace(field: HTMLInputElement, mark: FieldMark, kinds: FormKind[], scan: Scan): boolean {
  if (formMarkOf(field, scan) === mark.form) return true;
  const form = classify(groupAround(field, scan), scan);
  return !!form && kinds.includes(form.kind);
}

function boxesWith(code: HTMLInputElement, scan: Scan): HTMLInputElement[] {
  const isBox = (field: HTMLInputElement) => describeField(field, scan).isBox;
  return isBox(code) ? groupAround(code, scan).inputs.filter(isBox) : [code];
}

function kindOf(username: Element | null, password: Element | null): FormKind {
  if (password) return username ? "sign-in" : "password-step";
  return username ? "username-step" : "one-time-code";
}

function formOf(taught: TaughtFields, shown: HTMLInputElement[], scan: Scan): DetectedForm | null {
  const found = new Map<HTMLInputElement, keyof TaughtFields>();
  for (const role of ["password", "username", "code"] as const) {
    const mark = taught[role];
    const isIt = (field: HTMLInputElement) =>
      !!mark && !found.has(field) && isInPlace(field, mark, KINDS[role], scan);
    const field = mark && fieldsLike(mark, shown, scan).find(isIt);
    if (field) found.set(field, role);
  }
  const [anchor, ...others] = found.keys();
  if (!anchor) return null;

  const group = groupAround(anchor, scan);
  const detected = classify(group, scan);
  // The detector still supplies the roles that were not pointed at.
  const fieldFor = (role: keyof TaughtFields, guess?: HTMLInputElement | null) =>
    [...found.keys()].find((field) => found.get(field) === role) ??
    (guess && !found.has(guess) ? guess : null);
  const username = fieldFor("username", detected?.username);
  const currentPassword = fieldFor("password", detected?.currentPassword);
  const code = fieldFor("code", detected?.codeFields[0]);
  const isInOneGroup = others.every((field) => group.inputs.includes(field));
  return {
    kind: kindOf(username, currentPassword),
    container: isInOneGroup ? group.container : commonAncestorOf(group.container, others, scan),
    submitter: group.submitter,
    username,
    currentPassword,
    hasDummyPassword: detected?.hasDummyPassword && currentPassword === detected.currentPassword,
    newPasswords: [],
    codeFields: code ? boxesWith(code, scan) : [],
    ownership: "own",
    addressee: "",
    score: TAUGHT_SCORE,
  };
}

/** The forms made of the visible fields that the person has pointed at on this site. */
export function taughtForms(scan: Scan): DetectedForm[] {
  const lessons = scan.hints?.taught ?? [];
  if (lessons.length === 0) return [];
  const shown = collectInputs(document, scan)
    .filter((input) => isTypable(input) && isRendered(input))
    .slice(0, MAX_FIELDS)
    .filter((input) => isShown(input, scan));
  return lessons.flatMap((taught) => formOf(taught, shown, scan) ?? []);
}
