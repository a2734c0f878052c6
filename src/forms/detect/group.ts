import { isTypable } from "../typable.ts";
import { buttonRank, ENDS_FORM } from "./button.ts";
import { describeField, isShown, type Scan } from "./field.ts";
import {
  ancestorsOf,
  commonAncestorOf,
  isElement,
  SKIP,
  STOP,
  walkOutwards,
  type Visitor,
  type Walk,
  matches,
} from "./tree.ts";
import { partAround } from "./parts.ts";
import { isMasked } from "./visibility.ts";
import { mentions } from "./weigh.ts";

/** The most nodes looked at on each side of a field, and the most fields in a group. */
const MAX_NODES = 1500;
const MAX_FIELDS = 40;
/** How far past a form's end its button may be, as in the footer of a dialog. */
const NODES_TO_FOOTER = 25;
/** How far apart a username and a password may be when each has a `<form>` of its own. */
const NODES_TO_OTHER_HALF = 80;

/** The visible fields that one button sends, in order. */
export interface Group {
  container: Element;
  /** The `<form>`, unless other groups share it. */
  form: Element | null;
  inputs: HTMLInputElement[];
  submitter: HTMLElement | null;
}

/** Where to look for a field's companions. */
interface Reach {
  /** The outermost element to look in. */
  edge: Element;
  form: Element | null;
  /** The form's controls are tied to it by attribute or by the parser, and may be anywhere. */
  scattered: boolean;
}

interface Side {
  inputs: HTMLInputElement[];
  submitter: HTMLElement | null;
  /** Other groups lie beyond. */
  shared: boolean;
}

function reachOf(input: HTMLInputElement, ancestors: Element[]): Reach {
  const form = input.form ?? ancestors.find((element) => element.localName === "form") ?? null;
  const id = form?.getAttribute("id");
  const root = input.getRootNode() as ParentNode;
  const scattered =
    !!form && (!ancestors.includes(form) || (!!id && !!root.querySelector(`[form="${CSS.escape(id)}"]`)));
  const edge = ancestors.find(
    (element) => (element === form && !scattered) || matches(element, "dialog,[role=dialog],[popover],body"),
  );

  return { edge: edge ?? ancestors.at(-1) ?? input, form, scattered };
}

/** A form itself, or a control's form: `null` if it has none, and `undefined` for any other element. */
function formOf(element: Element): Element | null | undefined {
  if (element.localName === "form") return element;
  return "formAction" in element ? (element as HTMLInputElement).form : undefined;
}

/** No button parts a name from its password, or a password from its confirmation: some layouts put one in between. */
function canPart(earlier: HTMLInputElement, later: HTMLInputElement, scan: Scan): boolean {
  if (!isMasked(later, scan)) return true;
  return isMasked(earlier, scan) && !mentions(describeField(later, scan).words.any, "confirm");
}

/** Gathers the fields on one side of a node, as far as a button that parts them from another form's. */
function gather(start: Element, reach: Reach, walk: Walk, scan: Scan): Side {
  const side: Side = { inputs: [], submitter: null, shared: false };
  const mostFields = walk.backwards ? MAX_FIELDS / 2 : MAX_FIELDS;
  let bestRank = 0;
  const visit: Visitor = (node) => {
    if (!isElement(node)) return undefined;
    const owner = formOf(node);
    if (owner !== undefined && owner !== reach.form && (owner || reach.scattered)) return SKIP;
    if (isTypable(node)) {
      if (!isShown(node, scan)) return SKIP;
      const last = side.inputs.at(-1) ?? (start as HTMLInputElement);
      const [earlier, later] = walk.backwards ? [node, last] : [last, node];
      side.shared = bestRank >= ENDS_FORM && canPart(earlier, later, scan);
      bestRank = 0;
      if (side.shared) return STOP;
      side.inputs.push(node);
      return side.inputs.length >= mostFields ? STOP : SKIP;
    }
    const rank = buttonRank(node, scan);
    if (rank > bestRank) {
      bestRank = rank;
      side.submitter = node as HTMLElement;
    }
    return rank ? SKIP : undefined;
  };
  const ancestors = ancestorsOf(start, scan);
  walkOutwards(start, ancestors.slice(0, ancestors.indexOf(reach.edge) + 1), walk, visit, scan);
  side.shared ||= walk.limit <= 0;
  return side;
}

/** The fields that the markup and its buttons put with a field. */
function markedGroupAround(input: HTMLInputElement, scan: Scan): Group {
  const ancestors = ancestorsOf(input, scan);
  const reach = reachOf(input, ancestors);

  const before = gather(input, reach, { limit: MAX_NODES, backwards: true }, scan);
  // Going on from the first field gives every field of a form the same group.
  const first = before.inputs.at(-1) ?? input;
  const after = gather(first, reach, { limit: 2 * MAX_NODES }, scan);
  const inputs = [...new Set([first, ...after.inputs, input])];
  const form = before.shared || after.shared ? null : reach.form;
  let { submitter } = after;

  if (form && (reach.scattered ? ancestors.includes(form) : form === reach.edge)) {
    if (!submitter) {
      const outside = { ...reach, edge: ancestorsOf(form, scan)[1] ?? form, scattered: false };
      const footer = gather(form, outside, { limit: NODES_TO_FOOTER }, scan);
      if (!footer.inputs[0]) submitter = footer.submitter;
    }
    return { container: form, form, inputs, submitter };
  }

  // With no form of their own, fields belong together only if they are near the password and its button.
  const depthOf = (element: Element) => {
    const path = ancestorsOf(element, scan);
    return ancestors.findIndex((ancestor) => path.includes(ancestor));
  };
  const anchor = inputs.find((field) => isMasked(field, scan)) ?? input;
  const companions = inputs.filter((field, index) => {
    const { isPassword, isBox, accountScore } = describeField(field, scan);
    return isPassword || isBox || (inputs[index + 1] === anchor && accountScore >= 0);
  });
  const core = Math.max(...[anchor, ...companions, submitter ?? anchor].map(depthOf));
  const near = inputs.filter((field) => reach.scattered || depthOf(field) <= core + 2);
  return {
    container: ancestors[Math.max(core, ...near.map(depthOf))] ?? input,
    form,
    inputs: near,
    submitter,
  };
}

/** The next visible field on one side, in any form, unless a button comes first. */
function neighbourOf(input: HTMLInputElement, backwards: boolean, scan: Scan): HTMLInputElement | undefined {
  let neighbour: HTMLInputElement | undefined;
  const visit: Visitor = (node) => {
    if (isTypable(node) && isShown(node, scan)) neighbour = node;
    return neighbour || (isElement(node) && buttonRank(node, scan) >= ENDS_FORM) ? STOP : undefined;
  };
  walkOutwards(input, ancestorsOf(input, scan), { limit: NODES_TO_OTHER_HALF, backwards }, visit, scan);
  return neighbour;
}

/** Joins a lone username and the lone password after it, which some pages give a `<form>` each. */
function withOtherHalf(group: Group, scan: Scan): Group {
  const [input, another] = group.inputs;
  if (!input || another) return group;
  const isSecondHalf = isMasked(input, scan);
  const neighbour = neighbourOf(input, isSecondHalf, scan);
  if (!neighbour || neighbour.form === input.form) return group;
  const [name, password] = isSecondHalf ? [neighbour, input] : [input, neighbour];
  if (describeField(name, scan).accountScore <= 0 || !isMasked(password, scan)) return group;
  const other = markedGroupAround(neighbour, scan);
  if (other.inputs.length > 1) return group;
  const { form, submitter } = isSecondHalf ? group : other;
  const container = commonAncestorOf(name, [password, submitter ?? password], scan);
  return { container, form, submitter, inputs: [name, password] };
}

/** Finds the fields that belong with a visible field. */
export function groupAround(input: HTMLInputElement, scan: Scan): Group {
  const group = markedGroupAround(input, scan);
  const inputs = partAround(input, group.inputs, scan);
  if (inputs.length === group.inputs.length) return withOtherHalf(group, scan);
  const [first = input] = inputs;
  const last = inputs.at(-1) ?? input;
  const isLastPart = last === group.inputs.at(-1);
  const container = commonAncestorOf(first, inputs, scan);
  const within = { edge: container, form: input.form, scattered: false };
  const submitter = isLastPart ? group.submitter : gather(last, within, { limit: MAX_NODES }, scan).submitter;
  return { container, form: null, inputs, submitter };
}
