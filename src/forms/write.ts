type Writable = HTMLInputElement | HTMLSelectElement | HTMLTextAreaElement;

const BUBBLING = { bubbles: true, composed: true };

/** Sends the events that the browser holds back while its tab is in the background. */
function announceFocus(field: Writable, type: "focus" | "blur"): void {
  field.dispatchEvent(new FocusEvent(type, { composed: true }));
  field.dispatchEvent(new FocusEvent(type === "focus" ? "focusin" : "focusout", BUBBLING));
}

/** Focuses a field so that the page notices. Call the result when done with it. */
export function focusField(field: Writable): () => void {
  field.focus();
  const isInBackground = !document.hasFocus();
  if (isInBackground) announceFocus(field, "focus");
  return () => {
    if (isInBackground) announceFocus(field, "blur");
  };
}

/** Sets a value, with the events that a page's scripts expect of typing. */
export function typeInto(field: Writable, value: string): void {
  const edit = { ...BUBBLING, inputType: "insertReplacementText", data: value };
  field.value = value;
  field.dispatchEvent(new KeyboardEvent("keydown", { ...BUBBLING, key: "Unidentified" }));
  field.dispatchEvent(new InputEvent("input", edit));
  field.dispatchEvent(new KeyboardEvent("keyup", { ...BUBBLING, key: "Unidentified" }));
  field.dispatchEvent(new Event("change", { bubbles: true }));
}
