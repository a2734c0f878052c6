import { fieldsOf } from "../action.ts";
import { isTypable } from "../typable.ts";
import type { DetectedForm, DetectOptions, FieldRole } from "../types.ts";
import { classify } from "./classify.ts";
import { describeField, isShown, type Field } from "./field.ts";
import { groupAround, type Group } from "./group.ts";
import { taughtForms } from "./taught.ts";
import { ancestorsOf, collectInputs } from "./tree.ts";
import { isMasked, isRendered } from "./visibility.ts";
import { mentions } from "./weigh.ts";

export { bestSignInForm } from "./choice.ts";

/** One search of a page considers at most this many shown fields, and judges at most this many groups. */
const MAX_FIELDS = 300;
const MAX_GROUPS = 25;
/** A page with no more fields than this may be a code step, whatever they are called. */
const FEW_FIELDS = 3;

const mayBeOfAccount = ({ is, isPassword, isCode, isBox, accountScore, words }: Field) =>
  is.masked || isPassword || isCode || isBox || accountScore > 0 || mentions(words.any, "code", "password");

const overlap = (a: DetectedForm, b: DetectedForm) =>
  fieldsOf(a).some((field) => fieldsOf(b).includes(field));

/** The account form that a field is part of, judged from the field's surroundings alone. */
export function detectFormAt(input: HTMLInputElement, options: DetectOptions = {}): DetectedForm | null {
  const scan = { ...options };
  if (!isTypable(input) || !isShown(input, scan)) return null;
  const taught = taughtForms(scan);
  const own = taught.find((form) => roleOf(form, input) !== "other");
  const form = own ?? classify(groupAround(input, scan), scan);
  return own ?? taught.find((lesson) => form && overlap(lesson, form)) ?? form;
}

/** The group that some fields were part of before the page took them away. */
export function remainsOf(
  inputs: HTMLInputElement[],
  submitter: HTMLElement | null,
  options: DetectOptions,
): Group | null {
  const [first] = inputs;
  if (!first) return null;
  const around = ancestorsOf(first, options);
  const holdsAll = (element: Element) =>
    [...inputs, submitter ?? first].every((part) => element.contains(part));
  const container = first.form ?? around.find(holdsAll) ?? around.at(-1) ?? first;
  return { container, form: first.form, inputs, submitter };
}

/** Every account form under a root, those with a password first. */
export function detectForms(root: Document | Element, options: DetectOptions = {}): DetectedForm[] {
  const inputs = collectInputs(root, options).filter(isTypable);
  const forms: DetectedForm[] = [];
  const judged = new Set<HTMLInputElement>();
  const scan = { ...options };
  let fields = 0;
  let groups = 0;
  for (const input of new Set([...inputs.filter((field) => isMasked(field, options)), ...inputs])) {
    if (judged.has(input) || !isRendered(input)) continue;
    fields += 1;
    if (fields > MAX_FIELDS) break;
    const isWorthJudging = inputs.length <= FEW_FIELDS || mayBeOfAccount(describeField(input, scan));
    if (!isWorthJudging || !isShown(input, scan)) continue;
    groups += 1;
    if (groups > MAX_GROUPS) break;
    const group = groupAround(input, scan);
    const overlaps = group.inputs.some((field) => judged.has(field));
    for (const field of group.inputs) judged.add(field);
    const form = overlaps ? null : classify(group, scan);
    if (form) forms.push(form);
  }
  const taught = taughtForms(scan).filter((form) => fieldsOf(form).some((field) => inputs.includes(field)));
  return [...taught, ...forms.filter((form) => !taught.some((lesson) => overlap(lesson, form)))];
}

export function roleOf(form: DetectedForm, input: HTMLInputElement): FieldRole {
  if (input === form.username) return form.kind === "sign-up" ? "new-username" : "username";
  if (input === form.currentPassword) return "current-password";
  if (form.newPasswords.includes(input)) return "new-password";
  return form.codeFields.includes(input) ? "totp" : "other";
}
