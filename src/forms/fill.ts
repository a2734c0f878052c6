import { actionOf } from "./action.ts";
import { isVisibleField } from "./detect/visibility.ts";
import type { DetectedForm, DetectOptions } from "./types.ts";

export interface FillValues {
  username?: string;
  password?: string;
  newPassword?: string;
  code?: string;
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

function write(form: DetectedForm, field: HTMLInputElement, value: string, options: FillOptions): boolean {
  if (field.matches(":disabled")) return false;
  field.focus();
  const isInBackground = !document.hasFocus();
  if (isInBackground) announceFocus(field, "focus");
  // The page's handlers have just run, and may have hidden the field or redirected the form.
  if (!isVisibleField(field, options) || actionOf(form, options) !== options.action) return false;
  // An empty read-only field is only keeping the browser's own autofill out.
  if (field.readOnly && field.value && field === form.username) return false;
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

/** Writes the values so that the page's scripts notice. Returns the fields that were written. */
export function fillForm(form: DetectedForm, values: FillValues, options: FillOptions): HTMLInputElement[] {
  const planned: Write[] = [
    [form.username, values.username],
    [form.currentPassword, values.password],
    ...form.newPasswords.map((field): Write => [field, values.newPassword]),
    ...shareCode(form.codeFields, values.code ?? ""),
  ];
  return planned.flatMap(([field, value]) =>
    field && value && write(form, field, value, options) ? field : [],
  );
}
