import { isMasked, isTypable, type Scan } from "./field.ts";
import { attributesOf, captionOf } from "./text.ts";
import { ancestorsOf, isElement, SKIP, STOP, walkOutwards } from "./tree.ts";
import { isRendered, isVisibleField } from "./visibility.ts";
import { mentions, phrase } from "./weigh.ts";

/** The most nodes looked at, and fields taken, on each side of a field. */
const MAX_NODES = 1500;
const MAX_FIELDS = 20;

const BUTTON = "button,[type=submit],[type=image],[type=button],[role=button]";

/** The visible fields that one button sends, in order. */
export interface Group {
  container: Element;
  form: Element | null;
  inputs: HTMLInputElement[];
  /** The buttons after the fields, the likeliest to send them first. */
  submitter: HTMLElement | null;
}

/** How surely an element sends the fields before it: 0 for not at all, and 2 or more if it ends a form. */
function buttonRank(element: Element, scan: Scan): number {
  const isButton = element.matches(BUTTON);
  if ((!isButton && !element.matches("a,[onclick],[class*=btn],[class*=utton]")) || !isRendered(element))
    return 0;
  const caption = captionOf(element, scan);
  const words = phrase(caption || attributesOf(element, "name id class"));
  if (caption.length > 50 || mentions(words, "aside")) return 0;
  const submits = element.matches("[type=submit],[type=image]");
  if (mentions(words, "forgot", "code") && !submits) return isButton ? 0.5 : 0;
  const acts = mentions(words, "signIn", "signUp", "next", "change", "search", "message");
  if (isButton) return 1 + Number(acts) + Number(submits);
  if (!acts || element.querySelector(`input,${BUTTON}`)) return 0;
  return element.matches("[href]:not([href='#'],[href^=javascript])") ? 0.5 : 1.5;
}

interface Side {
  inputs: HTMLInputElement[];
  submitter: HTMLElement | null;
  /** Whether other forms' fields lie beyond. */
  shared: boolean;
}

/** Gathers the fields on one side of a field, as far as a button that parts them from another form's. */
function gather(start: HTMLInputElement, scope: Element[], backwards: boolean, scan: Scan): Side {
  const side: Side = { inputs: [], submitter: null, shared: false };
  const walk = { limit: MAX_NODES, backwards };
  let bestRank = 0;
  walkOutwards(
    start,
    scope,
    walk,
    (node) => {
      if (!isElement(node)) return undefined;
      if (node.localName === "form" && node !== start.form) return SKIP;
      if (isTypable(node)) {
        if ((node.form && node.form !== start.form) || !isVisibleField(node, scan)) return SKIP;
        side.shared = bestRank >= 2;
        if (side.shared || side.inputs.push(node) >= MAX_FIELDS) return STOP;
        bestRank = 0;
        return SKIP;
      }
      const rank = buttonRank(node, scan);
      if (rank > bestRank) [bestRank, side.submitter] = [rank, node as HTMLElement];
      return rank ? SKIP : undefined;
    },
    scan,
  );
  side.shared ||= walk.limit <= 0;
  return side;
}

/** Finds the fields that belong with a visible field. */
export function groupAround(input: HTMLInputElement, scan: Scan): Group {
  const ancestors = ancestorsOf(input, scan);
  let edge = ancestors.findIndex((element) => element.matches("form,dialog,[role=dialog],[popover],body"));
  if (edge < 0) edge = ancestors.length - 1;
  const scope = ancestors.slice(0, edge + 1);
  const outermost = scope[edge] ?? input;
  const form = input.form ?? (outermost.localName === "form" ? outermost : null);
  const before = gather(input, scope, true, scan);
  const after = gather(input, scope, false, scan);
  const inputs = [...before.inputs.reverse(), input, ...after.inputs];
  const { submitter } = after;
  if (form === outermost && !before.shared && !after.shared)
    return { container: form, form, inputs, submitter };

  const anchor = inputs.find((field) => isMasked(field, scan)) ?? input;
  const core = [input, anchor, inputs[inputs.indexOf(anchor) - 1] ?? anchor, submitter ?? anchor];
  const paths = core.map((element) => ancestorsOf(element, scan));
  const container = scope.find((element) => paths.every((path) => path.includes(element))) ?? outermost;
  const inside = inputs.filter((field) => ancestorsOf(field, scan).includes(container));
  return { container, form, inputs: inside, submitter };
}
