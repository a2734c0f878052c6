import { textOf } from "../detect/text.ts";
import { ancestorsOf, isElement, STOP, walkInside } from "../detect/tree.ts";
import { isRendered } from "../detect/visibility.ts";
import type { DetectOptions } from "../types.ts";
import { describeField, isControl } from "./field.ts";
import { rolesAmong } from "./neighbours.ts";
import { recognize } from "./recognize.ts";
import {
  kindOfRole,
  type CheckoutKind,
  type CheckoutRole,
  type Control,
  type Section,
  type Slot,
} from "./roles.ts";
import { isOpenTo } from "./visible.ts";
import { ideasIn } from "./words.ts";

/** The most nodes walked, and fields judged, in one search. */
const MAX_NODES = 30_000;
const MAX_CONTROLS = 200;
/** These follow one another when a form confirms a value or splits it over boxes. */
const MAY_REPEAT: CheckoutRole[] = ["email", "phone", "number", "postalCode", "street2"];

function visibleControls(scope: Element, options: DetectOptions): Control[] {
  const controls: Control[] = [];
  const looks = new Map();
  let rendered = 0;
  const visit = (node: Node) => {
    if (!isElement(node) || !isControl(node) || !isRendered(node)) return undefined;
    rendered += 1;
    if (isOpenTo(node, options, looks)) controls.push(node);
    return rendered < MAX_CONTROLS ? undefined : STOP;
  };
  walkInside(scope, { limit: MAX_NODES }, visit, options);
  return controls;
}

/** Which of a form's addresses a field says that it belongs to, if it does. */
function addressTagOf({ control, field }: Slot, options: DetectOptions): string | undefined {
  const tokens = field.tokens.filter((token) => /^(section-.+|billing|shipping)$/.test(token));
  if (tokens.length > 0) return tokens.at(-1);
  const legend = control.closest("fieldset")?.querySelector("legend");
  for (const ideas of [field.names.join(" "), legend ? textOf(legend, options) : ""].map(ideasIn)) {
    const isBilling = ideas.includes("billing");
    if (isBilling !== ideas.includes("shipping")) return isBilling ? "billing" : "shipping";
  }
  return undefined;
}

/** A new section begins with another form, another address, or a role that the last one already has. */
function split(slots: Slot[], kind: CheckoutKind, options: DetectOptions): Section[] {
  const sections: Section[] = [];
  let tag: string | undefined;
  for (const slot of slots) {
    const current = sections.at(-1)?.slots ?? [];
    const last = current.at(-1);
    const ownTag = kind === "identity" ? addressTagOf(slot, options) : undefined;
    const isContinued = last?.role === slot.role && MAY_REPEAT.includes(slot.role);
    const isRepeated = !isContinued && current.some(({ role }) => role === slot.role);
    const isElsewhere = last?.control.form !== slot.control.form || (!!tag && !!ownTag && tag !== ownTag);
    if (!last || isRepeated || isElsewhere) {
      sections.push({ kind, slots: [slot] });
      tag = ownTag;
    } else {
      current.push(slot);
      tag ??= ownTag;
    }
  }
  return sections;
}

/** Splits the controls wherever another form begins, since only a form's own fields say anything of each other. */
function runsByForm(controls: Control[]): Control[][] {
  const runs: Control[][] = [];
  for (const control of controls) {
    const run = runs.at(-1);
    if (run?.[0]?.form === control.form) run.push(control);
    else runs.push([control]);
  }
  return runs;
}

function slotsAmong(controls: Control[], options: DetectOptions): Slot[] {
  const described = controls.map((control) => ({ control, field: describeField(control, options) }));
  const roles = rolesAmong(described.map(({ field }) => recognize(field)));
  return described.flatMap((one, index) => {
    const role = roles[index];
    return role ? { ...one, role } : [];
  });
}

/** Every card's and address's visible fields under an element. */
export function findSections(scope: Element, options: DetectOptions = {}): Section[] {
  const controls = visibleControls(scope, options);
  const slots = runsByForm(controls).flatMap((run) => slotsAmong(run, options));
  const ofKind = (kind: CheckoutKind) => slots.filter(({ role }) => kindOfRole(role) === kind);
  return [...split(ofKind("card"), "card", options), ...split(ofKind("identity"), "identity", options)];
}

export const rolesOf = (sections: Section[]): CheckoutRole[] => [
  ...new Set(sections.flatMap(({ slots }) => slots.map(({ role }) => role))),
];

/** A lone name or email field, as on a comment form, is not worth a menu. */
export const isWorthOffering = (section: Section): boolean =>
  section.kind === "card" || rolesOf([section]).length >= 3;

/** The section that a field is part of. */
export function sectionAt(control: Control, options: DetectOptions = {}): Section | undefined {
  const { guess } = recognize(describeField(control, options));
  if (!guess || guess === "unrelated") return undefined;
  const scope = ancestorsOf(control, options).find(
    ({ localName }) => localName === "form" || localName === "body",
  );
  return (
    scope && findSections(scope, options).find(({ slots }) => slots.some((slot) => slot.control === control))
  );
}
