import type { DetectOptions } from "../types.ts";
import { attributesOf, captionOf } from "./text.ts";
import { isRendered } from "./visibility.ts";
import { mentions, phrase } from "./weigh.ts";

const SUBMIT = "[type=submit],[type=image]";
const BUTTON = `${SUBMIT},button,[type=button],[role=button]`;
const CLICKABLE = `${BUTTON},a,[onclick],[class*=btn],[class*=utton]`;
const LINK = "[href]:not([href='#'],[href^=javascript])";

/** A button of this rank ends a form: the fields after it belong to another. */
export const ENDS_FORM = 2;

/** How surely an element sends the fields before it, from 0 (it does not) to 3. */
export function buttonRank(element: Element, options: DetectOptions): number {
  if (!element.matches(CLICKABLE) || !isRendered(element) || element.querySelector(`input,a,${BUTTON}`))
    return 0;
  const caption = captionOf(element, options);
  const words = phrase(caption || attributesOf(element, "name id class src"));
  if (caption.length > 50 || mentions(words, "aside", "captcha", "provider", "forgot")) return 0;
  const acts = mentions(words, "signIn", "signUp", "next", "change", "reset", "search", "message");
  // A link that leads to another page, such as "Register" under a sign-in form, sends nothing.
  if (element.matches(LINK)) return 0;
  if (!element.matches(BUTTON)) return acts ? 1.5 : 0;
  if (mentions(words, "code")) return 1;
  const submits = element.matches(SUBMIT) ? 1 : element.matches("form button:not([type])") ? 0.5 : 0;
  return 1 + Number(acts) + submits;
}
