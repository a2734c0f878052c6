import {
  IS_ACCOUNT_NAME,
  IS_CODE,
  IS_PASSWORD,
  type FieldFact,
  type FieldSource,
} from "../signals/weights.ts";
import type { DetectOptions } from "../types.ts";
import { attributesOf, labelOf } from "./text.ts";
import { hostOf } from "./tree.ts";
import { isMasked, isVisibleField, type Looks } from "./visibility.ts";
import { mentions, phrase, weigh, type Evidence, type Listener, type Phrase } from "./weigh.ts";

const LAST_PART = /[$:.[](\w+)]?$/;
/** "you@company.com" asks for an address, and says nothing of companies. */
const EXAMPLE_ADDRESS = /[\w.+-]+@[\w-]+\.[\w.]+/g;

export interface Scan extends DetectOptions {
  listener?: Listener;
  /** The fields described so far. */
  fields?: Map<Element, Field>;
  /** The fields found visible so far. */
  shown?: Set<Element>;
  looks?: Looks;
}

export interface Field extends Evidence<FieldSource, FieldFact> {
  element: HTMLInputElement;
  isPassword: boolean;
  isCode: boolean;
  isBox: boolean;
  /** Above zero when the field looks like an account name, below zero when it looks like something else. */
  accountScore: number;
}

export function isShown(input: HTMLInputElement, scan: Scan): boolean {
  scan.shown ??= new Set();
  scan.looks ??= new Map();
  if (!scan.shown.has(input) && isVisibleField(input, scan, scan.looks)) scan.shown.add(input);
  return scan.shown.has(input);
}

/** Whether one of the site's logins was saved from a field of this name. */
export const hasSavedName = (
  input: HTMLInputElement | null,
  role: "username" | "password",
  { hints }: Scan,
): boolean =>
  !!input &&
  !!hints?.fieldNames?.some((names) => names[role] && [input.name, input.id].includes(names[role]));

/** Older pages put a field's label in its value, and clear it on focus. */
function promptIn({ type, defaultValue }: HTMLInputElement): string {
  const isPrompt = type === "text" && /^[^\d@]{2,30}$/.test(defaultValue);
  return isPrompt && mentions(phrase(defaultValue), "password", "user", "email") ? defaultValue : "";
}

/** A field that seemed to hold a secret, taken for the account name instead. */
export const asAccount = (field: Field, scan: Scan): Field => ({
  ...field,
  isPassword: false,
  isCode: false,
  accountScore: weigh(IS_ACCOUNT_NAME, field, scan.listener),
});

export function describeField(input: HTMLInputElement, scan: Scan): Field {
  scan.fields ??= new Map();
  const known = scan.fields.get(input);
  if (known) return known;

  // A component keeps on its host the attributes that a page would put on the input.
  const host = hostOf(input);
  const name = phrase(
    attributesOf(input, "name id formcontrolname data-testid"),
    host && attributesOf(host, "name"),
  );
  const lastPart = LAST_PART.exec(input.name.slice(-100))?.[1];
  const label = phrase(labelOf(input, scan).replace(EXAMPLE_ADDRESS, "email"), promptIn(input));
  const any = (name + label) as Phrase;
  const autocomplete = attributesOf(input, "autocomplete").toLowerCase();
  const says = (token: string) => autocomplete.includes(token);
  const { type, maxLength } = input;
  const evidence = {
    element: input,
    words: { name, ownName: lastPart ? phrase(lastPart) : name, label, any },
    is: {
      masked:
        isMasked(input, scan) ||
        /disc|circle|square/.test(getComputedStyle(input).getPropertyValue("-webkit-text-security")),
      searchBox: type === "search",
      email: type === "email" || says("email"),
      numeric: /tel|num/.test(type + input.inputMode),
      codeLength: maxLength > 3 && maxLength < 9,
      tiny: maxLength > 0 && maxLength < 5,
      saysUsername: /username|webauthn/.test(autocomplete),
      saysCurrent: says("current"),
      saysNew: says("new-"),
      saysCode: says("one-time"),
      saysCard: says("cc-"),
      saysOther: /-name|^name|address|postal|country|bday|organization/.test(autocomplete),
      savedName: hasSavedName(input, "username", scan),
      namesTenant: mentions(any, "tenant") && !mentions(label, "user", "email"),
      namesNumber: mentions(label, "accountNumber") && !mentions(any, "password", "pin"),
      namesLastingPassword: mentions(label, "password") && !mentions(any, "oneTime", "verify", "code"),
      becomesMasked: /type\W{1,6}password/.test(input.getAttribute("onfocus") ?? ""),
    },
  };
  const field = {
    ...evidence,
    isCode: weigh(IS_CODE, evidence, scan.listener) > 0,
    // One digit of a code, by its limit or else by its shape.
    isBox: maxLength === 1 || (maxLength < 3 && evidence.is.numeric && input.offsetWidth < 70),
    isPassword: weigh(IS_PASSWORD, evidence, scan.listener) > 0,
    accountScore: evidence.is.masked ? -9 : weigh(IS_ACCOUNT_NAME, evidence, scan.listener),
  };
  scan.fields.set(input, field);
  return field;
}
