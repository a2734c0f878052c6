/** The longest that a form waits for the worker. */
const TIMEOUT_MS = 2000;

let state: "free" | "holding" | "releasing" = "free";

/**
 * Chromium drops a message to a stopped worker if the page has gone before the worker starts. So the form waits,
 * before the page gets the submit event, and is then sent again. Returns whether the event was taken.
 */
export function delaySubmit(event: SubmitEvent, until: Promise<void>): boolean {
  if (state === "releasing") return false;
  event.preventDefault();
  event.stopImmediatePropagation();
  if (state === "holding") return true;
  state = "holding";
  const form = event.target as HTMLFormElement;
  const button = event.submitter as HTMLButtonElement | null;
  void Promise.race([until, new Promise((resolve) => setTimeout(resolve, TIMEOUT_MS))]).then(() => {
    state = "releasing";
    // Through the prototype, since a field's name can hide its form's method.
    HTMLFormElement.prototype.requestSubmit.call(form, button?.form === form ? button : null);
    state = "free";
  });
  return true;
}
