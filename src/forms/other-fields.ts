import { fieldsOf } from "./action.ts";
import { describeField } from "./detect/field.ts";
import { labelsOf } from "./detect/text.ts";
import { hostOf, SKIP, STOP, walkInside, type Control } from "./detect/tree.ts";
import { isMasked, isVisibleField } from "./detect/visibility.ts";
import { mentions, phrase } from "./detect/weigh.ts";
import { isTypable } from "./typable.ts";
import type { DetectedForm, DetectOptions, NamedValue } from "./types.ts";

const MAX_NODES = 3000;
const MAX_FIELDS = 10;
const MAX_NAMES = 40;
const MAX_NAME_LENGTH = 100;
const MAX_SAVED = 3;
const MAX_SAVED_LENGTH = 256;
/** A sum, a question, or a place in a secret word. A lasting field has a name, not an instruction. */
const CHALLENGE = /\d\s*[-+*×x=]|\d(st|nd|rd|th)\b|[?？=]/;
const MAX_WORDS_IN_NAME = 4;
/** In CSS pixels: the least that a picture of a captcha measures, and how far from its field it may be. */
const PICTURE = { width: 50, height: 18, distance: 70 };

export const isSelect = (node: Node): node is HTMLSelectElement => (node as Element).localName === "select";

/** A form's visible inputs and selects, apart from its username, passwords and code. */
export function otherFieldsOf(form: DetectedForm, options: DetectOptions): Control[] {
  const known: Node[] = fieldsOf(form);
  const others: Control[] = [];
  const visit = (node: Node) => {
    if (!isTypable(node) && !isSelect(node)) return undefined;
    if (!known.includes(node) && !node.matches(":disabled") && isVisibleField(node, options))
      others.push(node);
    return others.length < MAX_FIELDS ? SKIP : STOP;
  };
  walkInside(form.container, { limit: MAX_NODES }, visit, options);
  return others;
}

/** What a field may be called: its labels, then its name and id. */
export function namesOf(field: Control, options: DetectOptions): string[] {
  const labels = labelsOf(field, options).map((label) => label.replace(/[\s:：*]+$/, ""));
  const names = [...labels, field.name, hostOf(field)?.getAttribute("name") ?? "", field.id];
  const tidy = (name: string) =>
    name
      .replace(/[\s\p{Cc}]+/gu, " ")
      .trim()
      .slice(0, MAX_NAME_LENGTH);
  return [...new Set(names.map(tidy))].filter(Boolean);
}

/** Every name that a login's own field could be filled by in this form. */
export const otherFieldNames = (form: DetectedForm, options: DetectOptions): string[] =>
  otherFieldsOf(form, options)
    .flatMap((field) => namesOf(field, options))
    .slice(0, MAX_NAMES);

function isBesidePicture(input: HTMLInputElement, container: Element): boolean {
  const field = input.getBoundingClientRect();
  return [...container.querySelectorAll("img,canvas,svg,audio")].some((picture) => {
    const { left, right, top, bottom, width, height } = picture.getBoundingClientRect();
    const gap = Math.max(left - field.right, field.left - right, top - field.bottom, field.top - bottom);
    return width >= PICTURE.width && height >= PICTURE.height && gap <= PICTURE.distance;
  });
}

/** Whether a field wants another value at each sign-in, as a captcha does. It is neither saved nor filled. */
export function isChallenge(input: HTMLInputElement, form: DetectedForm, options: DetectOptions): boolean {
  const { isCode, isBox, is, words } = describeField(input, { ...options });
  if (isCode || isBox || is.saysCode || mentions(words.any, "captcha", "oneTime")) return true;
  if (mentions(words.any, "tenant", "accountNumber", "pin", "personal")) return false;
  return CHALLENGE.test(labelsOf(input, options)[0] ?? "") || isBesidePicture(input, form.container);
}

/** Whether a field's value belongs with the login. */
function isLasting(input: HTMLInputElement, form: DetectedForm, options: DetectOptions): boolean {
  const { is, words } = describeField(input, { ...options });
  if (is.saysCard || mentions(words.any, "search", "secret", "securityCode")) return false;
  if (isChallenge(input, form, options)) return false;
  if (mentions(words.any, "tenant", "accountNumber")) return true;
  const [label] = labelsOf(input, options);
  if (!label || CHALLENGE.test(label) || label.split(/\s+/).length > MAX_WORDS_IN_NAME) return false;
  if (mentions(words.any, "verify", "message")) return false;
  return !mentions(words.any, "code") || mentions(words.any, "pin", "personal");
}

/** A list such as "Domain", if the user has moved it from its first setting. A list of languages is no part of a login. */
function chosenIn(select: HTMLSelectElement, options: DetectOptions): string | undefined {
  const [option] = select.selectedOptions;
  const isMoved = option && option.index > 0 && !option.defaultSelected;
  return isMoved && mentions(phrase(...namesOf(select, options)), "tenant") ? option.text : undefined;
}

/** What the user entered to sign in besides a username and a password, under the names that will fill it again. */
export function readOtherFields(
  form: DetectedForm,
  enteredIn: (field: HTMLInputElement) => string | undefined,
  options: DetectOptions,
): NamedValue[] {
  if (form.kind !== "sign-in" && form.kind !== "username-step") return [];
  const valueOf = (field: Control) => {
    if (isSelect(field)) return chosenIn(field, options);
    const entered = enteredIn(field);
    // A page may echo the password in a plain field, to show it.
    const isEcho = form.currentPassword && entered === enteredIn(form.currentPassword);
    return entered && !isEcho && isLasting(field, form, options) ? entered.trim() : undefined;
  };
  return otherFieldsOf(form, options)
    .flatMap((field) => {
      const [name] = namesOf(field, options);
      const value = valueOf(field);
      if (!name || !value || value.length > MAX_SAVED_LENGTH) return [];
      return { name, value, ...(isMasked(field, options) && { hidden: true }) };
    })
    .slice(0, MAX_SAVED);
}
