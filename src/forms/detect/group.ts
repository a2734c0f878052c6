import { buttonRank, ENDS_FORM } from "./button.ts";
import { describeField, isMasked, isTypable, type Scan } from "./field.ts";
import { ancestorsOf, isElement, SKIP, STOP, walkOutwards } from "./tree.ts";
import { isVisibleField } from "./visibility.ts";

/** The most nodes looked at, and fields taken, on each side of a field. */
const MAX_NODES = 1500;
const MAX_FIELDS = 20;
/** How far past a form's end its button may be, as in the footer of a dialog. */
const NODES_TO_FOOTER = 25;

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
  /** The ancestors to climb through, nearest first. */
  scope: Element[];
  form: Element | null;
  /** The form's controls are tied to it by attribute or by the parser, and may be anywhere. */
  scattered: boolean;
  /** Too few fields for two forms, wherever the layout puts the button. */
  indivisible: boolean;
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
  const edge = ancestors.findIndex(
    (element) => (element === form && !scattered) || element.matches("dialog,[role=dialog],[popover],body"),
  );
  const own = input.form?.querySelectorAll("input:not([type=hidden])");
  const indivisible = !scattered && !!own && own.length < 9 && [...own].filter(isTypable).length < 3;
  return { scope: edge < 0 ? ancestors : ancestors.slice(0, edge + 1), form, scattered, indivisible };
}

/** Gathers the fields on one side of a node, as far as a button that parts them from another form's. */
function gather(start: Element, reach: Reach, backwards: boolean, scan: Scan, limit = MAX_NODES): Side {
  const side: Side = { inputs: [], submitter: null, shared: false };
  const walk = { limit, backwards };
  let bestRank = 0;
  walkOutwards(
    start,
    reach.scope,
    walk,
    (node) => {
      if (!isElement(node)) return undefined;
      const owner =
        node.localName === "form"
          ? node
          : node.matches("input,button")
            ? (node as HTMLInputElement).form
            : undefined;
      if (owner !== undefined && owner !== reach.form && (owner || reach.scattered)) return SKIP;
      if (isTypable(node)) {
        if (!isVisibleField(node, scan)) return SKIP;
        side.shared = bestRank >= ENDS_FORM && !reach.indivisible;
        if (side.shared || side.inputs.push(node) >= MAX_FIELDS) return STOP;
        if (bestRank < ENDS_FORM) bestRank = 0;
        return SKIP;
      }
      const rank = buttonRank(node, scan);
      if (rank > bestRank) [bestRank, side.submitter] = [rank, node as HTMLElement];
      return rank ? SKIP : undefined;
    },
    scan,
  );
  side.shared ||= walk.limit <= 0;
  // Going backwards, only a button that stands among a form's own fields can be its button.
  if (backwards && !(reach.indivisible && side.inputs[0] && bestRank >= ENDS_FORM)) side.submitter = null;
  return side;
}

/** Finds the fields that belong with a visible field. */
export function groupAround(input: HTMLInputElement, scan: Scan): Group {
  const ancestors = ancestorsOf(input, scan);
  const reach = reachOf(input, ancestors);
  const { scope } = reach;
  const before = gather(input, reach, true, scan);
  const after = gather(input, reach, false, scan);
  const inputs = [...before.inputs.reverse(), input, ...after.inputs];
  const form = before.shared || after.shared ? null : reach.form;
  let submitter = after.submitter ?? before.submitter;

  if (form && (reach.scattered ? form.contains(input) : form === scope.at(-1))) {
    if (!submitter) {
      const outside = { ...reach, scope: ancestorsOf(form, scan).slice(0, 2), scattered: false };
      const footer = gather(form, outside, false, scan, NODES_TO_FOOTER);
      if (!footer.inputs[0]) submitter = footer.submitter;
    }
    return { container: form, form, inputs, submitter };
  }

  // With no form of their own, fields belong together only if they are near the password and its button.
  const depthOf = (element: Element) => {
    const path = ancestorsOf(element, scan);
    return scope.findIndex((ancestor) => path.includes(ancestor));
  };
  const anchor = inputs.find((field) => isMasked(field, scan)) ?? input;
  const previous = inputs[inputs.indexOf(anchor) - 1];
  const account = previous && describeField(previous, scan).accountScore >= 0 ? previous : anchor;
  const core = Math.max(...[anchor, account, submitter ?? anchor].map(depthOf));
  const near = inputs.filter((field) => reach.scattered || depthOf(field) <= core + 2);
  return { container: scope[Math.max(core, ...near.map(depthOf))] ?? input, form, inputs: near, submitter };
}
