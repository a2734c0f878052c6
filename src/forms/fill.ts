import { actionOf, fieldsOf } from "./action.ts";
import { describeField } from "./detect/field.ts";
import { captionOf } from "./detect/text.ts";
import { collectInputs } from "./detect/tree.ts";
import { isMasked, isVisibleField } from "./detect/visibility.ts";
import { mentions, phrase } from "./detect/weigh.ts";
import { isSameFieldName } from "./field-names.ts";
import { isChallenge, isSelect, namesOf, otherFieldsOf } from "./other-fields.ts";
import type { DetectedForm, DetectOptions, NamedValue } from "./types.ts";
import { focusField, typeInto } from "./write.ts";

export interface FillValues {
  username?: string;
  password?: string;
  newPassword?: string;
  code?: string;
  /** Each goes into the form's field of that label, name or id, if there is one. */
  fields?: NamedValue[];
}

export interface FillOptions extends DetectOptions {
  /** Where the form submitted when these values were approved for it. */
  action: string | null;
  onWrite: (field: HTMLInputElement, value: string) => void;
  /** The field whose menu the choice was made in. */
  chosenAt?: HTMLInputElement;
  /** Whether the user has typed in a field since Keystile last wrote to it. */
  isTyped?: (field: HTMLInputElement) => boolean;
}

type Write = [field: HTMLInputElement | null, value: string | undefined];

function write(form: DetectedForm, field: HTMLInputElement, value: string, options: FillOptions): boolean {
  if (field.matches(":disabled")) return false;
  const leave = focusField(field);
  // The page's handlers have just run, and may have hidden the field or redirected the form.
  if (!isVisibleField(field, options) || actionOf(form, options) !== options.action) return false;
  // An empty read-only field is only keeping the browser's own autofill out.
  if (field.readOnly && field.value && (field === form.username || !fieldsOf(form).includes(field)))
    return false;
  options.onWrite(field, value);
  typeInto(field, value);
  leave();
  return true;
}

/** Each field with its share of the code, or nothing if the boxes cannot hold it. */
function shareCode(fields: HTMLInputElement[], code: string): Write[] {
  const size = code.length / fields.length;
  if (!Number.isInteger(size)) return [];
  return fields.map((field, index) => [field, code.slice(index * size, (index + 1) * size)]);
}

function choose(select: HTMLSelectElement, value: string): void {
  const options = [...select.options].filter(({ disabled }) => !disabled);
  const option =
    options.find((each) => each.value === value) ?? options.find(({ text }) => isSameFieldName(text, value));
  if (!option || option.selected) return;
  option.selected = true;
  select.dispatchEvent(new Event("input", { bubbles: true, composed: true }));
  select.dispatchEvent(new Event("change", { bubbles: true }));
}

function fillOtherFields(form: DetectedForm, values: NamedValue[], options: FillOptions): HTMLInputElement[] {
  const written: HTMLInputElement[] = [];
  for (const field of values.length > 0 ? otherFieldsOf(form, options) : []) {
    const names = namesOf(field, options);
    const { value } = values.find(({ name }) => names.some((own) => isSameFieldName(own, name))) ?? {};
    if (!value || actionOf(form, options) !== options.action) continue;
    if (isSelect(field)) choose(field, value);
    else if (options.isTyped?.(field) || isChallenge(field, form, options)) continue;
    else if (write(form, field, value, options)) written.push(field);
  }
  return written;
}

/**
 * On a sign-in the choice is of an account, name and all. On a form that asks for the current password to confirm a
 * setting, the name may be that very setting.
 */
function nameToFill(form: DetectedForm, options: FillOptions): HTMLInputElement | null {
  const { username, currentPassword, kind, submitter } = form;
  if (!username || username === options.chosenAt) return username;
  const labelOf = (field: HTMLInputElement) => describeField(field, { ...options }).words.label;
  const confirmsSetting =
    kind === "change-password" ||
    (!!currentPassword &&
      mentions(labelOf(currentPassword), "current") &&
      !mentions(phrase(submitter && captionOf(submitter, options)), "signIn"));
  return confirmsSetting && (username.value || mentions(labelOf(username), "new")) ? null : username;
}

/** Gives a dummy the focus. Returns the masked field that the page then shows, if it shows one. */
function revealPassword(dummy: HTMLInputElement, form: DetectedForm, options: FillOptions) {
  const shownPasswords = () =>
    collectInputs(form.container, options).filter(
      (field) => field.type === "password" && isVisibleField(field, options),
    );
  const before = shownPasswords();
  focusField(dummy);
  return shownPasswords().find((field) => !before.includes(field));
}

/**
 * Writes the values so that the page's scripts notice. Returns the inputs that were written.
 * Once a dummy has given way to the real password field, `form` names the real one.
 */
export function fillForm(form: DetectedForm, values: FillValues, options: FillOptions): HTMLInputElement[] {
  const writeAll = (...planned: Write[]) =>
    planned.flatMap(([field, value]) => (field && value && write(form, field, value, options) ? field : []));
  const names = [
    ...fillOtherFields(form, values.fields ?? [], options),
    ...writeAll([nameToFill(form, options), values.username]),
  ];
  if (values.password && form.currentPassword && !isMasked(form.currentPassword, options)) {
    const real = revealPassword(form.currentPassword, form, options);
    if (real) Object.assign(form, { currentPassword: real, hasDummyPassword: false });
    if (form.hasDummyPassword) return names;
  }
  const secrets = writeAll(
    [form.currentPassword, values.password],
    ...form.newPasswords.map((field): Write => [field, values.newPassword]),
    ...shareCode(form.codeFields, values.code ?? ""),
  );
  return [...names, ...secrets];
}
