import type { DetectOptions } from "../types.ts";
import { attributesOf, captionOf } from "./text.ts";
import { matches } from "./tree.ts";
import { isRendered } from "./visibility.ts";
import { mentions, phrase } from "./weigh.ts";

const SUBMIT = "[type=submit],[type=image]";
export const BUTTON = `${SUBMIT},button,[type=button],[role=button]`;
const CLICKABLE = `${BUTTON},a,[onclick],[class*=btn],[class*=utton]`;
export const LINK = "[href]:not([href='#'],[href^=javascript])";

/** A button of this rank ends a form: the fields after it belong to another. */
export const ENDS_FORM = 1.5;

/** A button without a type submits too, but often only because its author forgot to say otherwise. */
function submitRank(element: Element): number {
  if (matches(element, SUBMIT)) return 1;
  return matches(element, "form button:not([type])") ? 0.25 : 0;
}

/** How surely an element sends the fields before it, from 0 (it does not) to 3. */
export function buttonRank(element: Element, options: DetectOptions): number {
  if (!matches(element, CLICKABLE) || !isRendered(element) || element.querySelector(`input,a,${BUTTON}`))
    return 0;
  const caption = captionOf(element, options);
  const words = phrase(caption || attributesOf(element, "name id class src"));
  if (caption.length > 40 || mentions(words, "aside", "captcha", "forgot")) return 0;

  // A link that leads to another page, such as "Register" under a sign-in form, sends nothing. Nor does "New here? Join".
  if (matches(element, LINK) || /[?？؟]/.test(caption)) return 0;

  const submits = submitRank(element);
  // "Send a code" and "Continue with …" send the form only when nothing else does.
  if (mentions(words, "code", "provider")) return submits;
  const leadsOn = mentions(words, "signIn", "signUp", "next", "onward", "search");
  if (!matches(element, BUTTON)) return leadsOn ? ENDS_FORM : 0;
  const isWorded = leadsOn || mentions(words, "change", "reset", "message");
  // Buttons that submit share the top rank, so the first wins, as it does when Enter is pressed.
  return submits === 1 || (submits && isWorded) ? 3 : 1 + submits + Number(isWorded);
}
