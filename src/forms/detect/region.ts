import type { DetectOptions } from "../types.ts";
import { ancestorsOf, matches } from "./tree.ts";
import { mentions, phrase } from "./weigh.ts";

const MARGIN =
  "header,nav,aside,footer,[role=banner],[role=navigation],[role=complementary],[role=contentinfo]";
const MIDDLE = "main,article,[role=main]";

/** A page's `margin` is what its site puts around every page. Its `middle` is its own content. */
export type Region = "margin" | "middle" | "unknown";

export function regionOf(field: Element, options?: DetectOptions): Region {
  const around = ancestorsOf(field, options).filter((element) => !matches(element, "html,body"));
  const landmark = around.find((element) => matches(element, `${MARGIN},${MIDDLE}`));
  if (landmark) return matches(landmark, MARGIN) ? "margin" : "middle";
  // An id says what an element is. So does its first class, while later ones are often states: "has-sidebar".
  const names = around.map((element) => {
    const read = (name: string) => Element.prototype.getAttribute.call(element, name);
    return phrase(read("id"), read("class")?.trim().split(" ", 1)[0]);
  });
  if (names.some((name) => mentions(name, "margin"))) return "margin";
  return names.some((name) => mentions(name, "middle")) ? "middle" : "unknown";
}
