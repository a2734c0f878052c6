import type { DetectedForm, DetectOptions, FieldRole } from "../types.ts";
import { classify } from "./classify.ts";
import { isMasked, isTypable } from "./field.ts";
import { groupAround } from "./group.ts";
import { ancestorsOf, collectInputs, deepActiveElement } from "./tree.ts";
import { isVisibleField } from "./visibility.ts";

/** The most groups of fields that one search of a page judges. */
const MAX_GROUPS = 40;

/** The account form that a field is part of, judged from the field's surroundings alone. */
export function detectFormAt(input: HTMLInputElement, options: DetectOptions = {}): DetectedForm | null {
  if (!isTypable(input) || !isVisibleField(input, options)) return null;
  return classify(groupAround(input, options), options);
}

/** Every account form under a root, those with a password first. */
export function detectForms(root: Document | Element, options: DetectOptions = {}): DetectedForm[] {
  const inputs = collectInputs(root, options).filter(isTypable);
  const forms: DetectedForm[] = [];
  const judged = new Set<HTMLInputElement>();
  let groups = 0;
  for (const input of new Set([...inputs.filter((field) => isMasked(field, options)), ...inputs])) {
    if (judged.has(input) || !isVisibleField(input, options)) continue;
    if (++groups > MAX_GROUPS) break;
    const group = groupAround(input, options);
    const overlaps = group.inputs.some((field) => judged.has(field));
    for (const field of group.inputs) judged.add(field);
    const form = overlaps ? null : classify(group, options);
    if (form) forms.push(form);
  }
  return forms;
}

/** The one form that filling a whole tab should fill: in a modal, else focused, else the surest. */
export function bestSignInForm(forms: DetectedForm[], options?: DetectOptions): DetectedForm | null {
  const rank = (form: DetectedForm) => {
    const around = ancestorsOf(form.currentPassword ?? form.username ?? form.container, options);
    const focused = deepActiveElement(form.container.ownerDocument, options);
    return (
      (around.some((element) => element.matches(":modal,[aria-modal=true]")) ? 400 : 0) +
      (focused && (focused === form.username || focused === form.currentPassword) ? 200 : 0) +
      (form.currentPassword ? 50 : 0) +
      (form.username ? 25 : 0) +
      form.score
    );
  };
  return forms.filter((form) => /sign-in|step/.test(form.kind)).sort((a, b) => rank(b) - rank(a))[0] ?? null;
}

export function roleOf(form: DetectedForm, input: HTMLInputElement): FieldRole {
  if (input === form.username) return form.kind === "sign-up" ? "new-username" : "username";
  if (input === form.currentPassword) return "current-password";
  if (form.newPasswords.includes(input)) return "new-password";
  return form.codeFields.includes(input) ? "totp" : "other";
}
