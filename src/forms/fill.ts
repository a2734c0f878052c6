import { actionOf, fieldsOf } from "./action.ts";
import { collectInputs } from "./detect/tree.ts";
import { isVisibleField } from "./detect/visibility.ts";
import { isSameFieldName } from "./field-names.ts";
import { isSelect, namesOf, otherFieldsOf } from "./other-fields.ts";
import type { DetectedForm, DetectOptions, NamedValue } from "./types.ts";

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
}

type Write = [field: HTMLInputElement | null, value: string | undefined];

const BUBBLING = { bubbles: true, composed: true };

/** Sends the events that the browser holds back while its tab is in the background. */
function announceFocus(field: HTMLInputElement, type: "focus" | "blur"): void {
  field.dispatchEvent(new FocusEvent(type, { composed: true }));
  field.dispatchEvent(new FocusEvent(type === "focus" ? "focusin" : "focusout", BUBBLING));
}

function type(field: HTMLInputElement, value: string): void {
  const edit = { ...BUBBLING, inputType: "insertReplacementText", data: value };
  field.value = value;
  field.dispatchEvent(new KeyboardEvent("keydown", { ...BUBBLING, key: "Unidentified" }));
  field.dispatchEvent(new InputEvent("input", edit));
  field.dispatchEvent(new KeyboardEvent("keyup", { ...BUBBLING, key: "Unidentified" }));
  field.dispatchEvent(new Event("change", { bubbles: true }));
}

function focus(field: HTMLInputElement): void {
  field.focus();
  if (!document.hasFocus()) announceFocus(field, "focus");
}

function write(form: DetectedForm, field: HTMLInputElement, value: string, options: FillOptions): boolean {
  if (field.matches(":disabled")) return false;
  focus(field);
  const isInBackground = !document.hasFocus();
  // The page's handlers have just run, and may have hidden the field or redirected the form.
  if (!isVisibleField(field, options) || actionOf(form, options) !== options.action) return false;
  // An empty read-only field is only keeping the browser's own autofill out.
  if (field.readOnly && field.value && (field === form.username || !fieldsOf(form).includes(field)))
    return false;
  options.onWrite(field, value);
  type(field, value);
  if (isInBackground) announceFocus(field, "blur");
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
  select.dispatchEvent(new Event("input", BUBBLING));
  select.dispatchEvent(new Event("change", { bubbles: true }));
}

function fillOtherFields(form: DetectedForm, values: NamedValue[], options: FillOptions): HTMLInputElement[] {
  const written: HTMLInputElement[] = [];
  for (const field of values.length > 0 ? otherFieldsOf(form, options) : []) {
    const names = namesOf(field, options);
    const { value } = values.find(({ name }) => names.some((own) => isSameFieldName(own, name))) ?? {};
    if (!value || actionOf(form, options) !== options.action) continue;
    if (isSelect(field)) choose(field, value);
    else if (write(form, field, value, options)) written.push(field);
  }
  return written;
}

/** Gives a stand-in the focus. Returns the masked field that the page then shows, if it shows one. */
function revealPassword(standIn: HTMLInputElement, form: DetectedForm, options: FillOptions) {
  const shownPasswords = () =>
    collectInputs(form.container, options).filter(
      (field) => field.type === "password" && isVisibleField(field, options),
    );
  const before = shownPasswords();
  focus(standIn);
  return shownPasswords().find((field) => !before.includes(field));
}

/**
 * Writes the values so that the page's scripts notice. Returns the inputs that were written.
 * Once a stand-in has given way to the real password field, `form` names the real one.
 */
export function fillForm(form: DetectedForm, values: FillValues, options: FillOptions): HTMLInputElement[] {
  const writeAll = (...planned: Write[]) =>
    planned.flatMap(([field, value]) => (field && value && write(form, field, value, options) ? field : []));
  const names = [
    ...fillOtherFields(form, values.fields ?? [], options),
    ...writeAll([form.username, values.username]),
  ];
  if (form.hasStandIn && form.currentPassword && values.password) {
    const real = revealPassword(form.currentPassword, form, options);
    if (!real) return names;
    Object.assign(form, { currentPassword: real, hasStandIn: false });
  }
  const secrets = writeAll(
    [form.currentPassword, values.password],
    ...form.newPasswords.map((field): Write => [field, values.newPassword]),
    ...shareCode(form.codeFields, values.code ?? ""),
  );
  return [...names, ...secrets];
}
