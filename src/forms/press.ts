import { isSubmitButton, ownerOf } from "./action.ts";
import { buttonRank, ENDS_FORM } from "./detect/button.ts";
import { captionOf } from "./detect/text.ts";
import { ancestorsOf, matches } from "./detect/tree.ts";
import { mentions, phrase } from "./detect/weigh.ts";
import type { DetectedForm, DetectOptions } from "./types.ts";

/** What a click does to a form. `may-send` is settled by whether the form then goes away. */
export type Press = "sends" | "may-send" | "leaves" | "elsewhere" | "nothing";

const BUTTON = "button,a,[role=button],[type=button],[type=submit],[type=image]";
const LEAVES = "[type=reset],a[href]:not([href^='#'],[href=''],[href^=javascript])";

/** The browser will not send a form that fails its own validation. */
export function isHeldBack(field: HTMLInputElement, options: DetectOptions): boolean {
  const owner = ownerOf(field, options);
  return !!owner && matches(owner, ":invalid:not([novalidate])");
}

export const isLeaving = (pressed: Element, options: DetectOptions): boolean =>
  matches(pressed, LEAVES) || mentions(phrase(captionOf(pressed, options)), "aside", "forgot");

/** The button that a click landed on, unless it is one that gives up on a form. */
export function sendingButtonAt(target: Element, options: DetectOptions): HTMLElement | null {
  const button = target.closest<HTMLElement>(BUTTON);
  return button && !isLeaving(button, options) ? button : null;
}

export function judgePress(form: DetectedForm, target: Element, options: DetectOptions): Press {
  const path = [target, ...ancestorsOf(target, options)];
  const inside = path.indexOf(form.container);
  const button = path.find((element) => element === form.submitter || matches(element, BUTTON));
  const pressed = button ?? target;
  if (!button && path.some((element) => matches(element, "input,label,select,textarea"))) return "nothing";
  if (pressed === form.submitter || inside >= 0) {
    const submits = isSubmitButton(pressed) && !!pressed.form;
    const rank = buttonRank(pressed, options);
    if (rank >= ENDS_FORM || (rank > 0 && submits)) return "sends";
    // Wordless buttons inside a password field usually reveal it.
    if (pressed === form.submitter && /\p{L}/u.test(captionOf(pressed, options))) return "sends";
  }
  if (isLeaving(pressed, options)) return "leaves";
  return inside > 0 ? "may-send" : "elsewhere";
}
