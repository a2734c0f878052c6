import {
  IS_ACCOUNT_NAME,
  IS_CODE,
  IS_PASSWORD,
  type FieldFact,
  type FieldPlace,
} from "../signals/weights.ts";
import type { DetectOptions } from "../types.ts";
import { attributesOf, labelOf } from "./text.ts";
import { hostOf } from "./tree.ts";
import { isMasked, isVisibleField, type Looks } from "./visibility.ts";
import { phrase, weigh, type Evidence, type Listener, type Phrase } from "./weigh.ts";

export interface Scan extends DetectOptions {
  listener?: Listener;
  /** The fields described so far. */
  fields?: Map<Element, Field>;
  /** The fields found visible so far. */
  shown?: Set<Element>;
  looks?: Looks;
}

export interface Field extends Evidence<FieldPlace, FieldFact> {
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
  const label = phrase(labelOf(input, scan));
  const autocomplete = attributesOf(input, "autocomplete").toLowerCase();
  const says = (token: string) => autocomplete.includes(token);
  const { type, maxLength } = input;
  const evidence = {
    element: input,
    words: { name, label, any: (name + label) as Phrase },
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
