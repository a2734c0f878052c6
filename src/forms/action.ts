import { ancestorsOf } from "./detect/tree.ts";
import type { DetectedForm, DetectOptions } from "./types.ts";

/** A form's fields hide its own members when they share a name, as `<input name="action">` does. */
const attributeOf = (element: Element, name: string) => Element.prototype.getAttribute.call(element, name);

export const isSubmitButton = (element: Element | null): element is HTMLButtonElement =>
  /^(submit|image)$/.test((element as HTMLButtonElement | null)?.type ?? "");

export const fieldsOf = (form: DetectedForm): HTMLInputElement[] =>
  [form.currentPassword, ...form.newPasswords, ...form.codeFields, form.username].filter((field) => !!field);

/** The `<form>` that sends a field. A component's inner field is sent by the form around the component. */
export const ownerOf = (field: HTMLInputElement, options?: DetectOptions): HTMLFormElement | null =>
  field.form ?? ancestorsOf(field, options).find((element) => element instanceof HTMLFormElement) ?? null;

function destination(owner: HTMLFormElement, button: Element | null | undefined): string | null {
  const setting = (name: string) => button?.getAttribute(`form${name}`) ?? attributeOf(owner, name);
  const action = setting("action")?.trim();
  if (!action || setting("method")?.toLowerCase() === "dialog") return null;
  const url = URL.parse(action, document.baseURI);
  if (!url) return "invalid:";
  return url.origin === "null" ? url.protocol : url.origin;
}

/**
 * The origin that a form submits to, or only the scheme where it has none. `null` is the frame's own.
 * Enter and a click may use different buttons, so the one that leaves this origin counts.
 */
export function actionOf(form: DetectedForm, options?: DetectOptions): string | null {
  // The username may have a `<form>` of its own.
  const fields = [fieldsOf(form)[0], form.username];
  return fields.map((field) => actionAt(field, form, options)).find(Boolean) ?? null;
}

function actionAt(field: HTMLInputElement | null | undefined, form: DetectedForm, options?: DetectOptions) {
  const owner = field && ownerOf(field, options);
  if (!owner) return null;
  const isOwnButton = (element: Element | null) => isSubmitButton(element) && element.form === owner;
  const root = field.getRootNode() as ParentNode;
  const onEnter = [...root.querySelectorAll("button,[type=submit],[type=image]")].find(isOwnButton);
  const onClick = isOwnButton(form.submitter) ? form.submitter : onEnter;
  const actions = [destination(owner, onClick), destination(owner, onEnter)];
  return actions.find((action) => action && action !== origin) ?? null;
}
