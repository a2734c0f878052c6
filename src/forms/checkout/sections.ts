import { textOf } from "../detect/text.ts";
import { ancestorsOf, isElement, STOP, walkInside } from "../detect/tree.ts";
import { isRendered } from "../detect/visibility.ts";
import { phrase } from "../detect/weigh.ts";
import type { DetectOptions } from "../types.ts";
import { isControl, nameOf, recognize, tokensOf, type Guess } from "./recognize.ts";
import {
  CARD_ROLES,
  kindOfRole,
  type CheckoutKind,
  type CheckoutRole,
  type Control,
  type Section,
  type Slot,
} from "./roles.ts";
import { isOpenTo } from "./visible.ts";
import { says } from "./words.ts";

/** The most nodes walked, and fields judged, in one search. */
const MAX_NODES = 30_000;
const MAX_CONTROLS = 200;
/** These follow one another when a form confirms a value or splits it over boxes. */
const MAY_REPEAT: CheckoutRole[] = ["email", "phone", "number", "postalCode", "street2"];

interface Guessed {
  control: Control;
  guess: Guess | undefined;
}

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

const isOfCard = (guess: Guess | undefined) => !!guess && guess in CARD_ROLES;
const isBox = ({ control }: Guessed) =>
  control instanceof HTMLInputElement && control.maxLength > 0 && control.maxLength <= 6;

/** Settles what a field's own words leave open. `before` is the role of the field just before it. */
function roleAmong(
  all: Guessed[],
  index: number,
  before: CheckoutRole | undefined,
): CheckoutRole | undefined {
  const [previous, own, next] = [all[index - 1], all[index], all[index + 1]];
  if (!own) return undefined;
  const { guess, control } = own;
  const near = all.slice(Math.max(0, index - 3), index + 4);
  const hasCardNear = near.some((other) => other !== own && isOfCard(other.guess));
  const continuesBoxes = !!previous && isBox(previous) && isBox(own);

  if (guess === "month") return hasCardNear ? "expiryMonth" : undefined;
  if (guess === "year") return hasCardNear ? "expiryYear" : undefined;
  if (guess === "unrelated") return undefined;
  if (!guess) {
    if (before === "expiryMonth") return "expiryYear";
    if (continuesBoxes && (before === "number" || before === "phone" || before === "postalCode"))
      return before;
    return undefined;
  }
  if (guess === "expiry" && before === "expiryMonth") return "expiryYear";
  if (guess === "expiry" && isBox(own) && (next?.guess === "expiry" || next?.guess === "expiryYear"))
    return "expiryMonth";
  if (guess === "street" && before === "street") return "street2";
  // Names that head a billing address belong to it, though they are the card holder's too.
  if (guess === "holderGiven" && all[index + 2]?.guess === "street") return "givenName";
  if (guess === "holderFamily" && before === "givenName") return "familyName";
  // A bare "Name" is the card's between its fields, and the family name after a given one.
  if (guess === "name" && isOfCard(next?.guess ?? previous?.guess)) return "holder";
  if (guess === "name" && (before === "givenName" || next?.guess === "givenName")) return "familyName";
  if (guess === "name" && next?.guess === "familyName") return "givenName";
  // A sign-in's code, or a document's date, unless there is a card. A provider's frame may hold one field alone.
  const needsCard = guess === "securityCode" || guess.startsWith("expiry");
  const isDeclared = tokensOf(control).some((token) => token.startsWith("cc-"));
  return needsCard && !hasCardNear && !isDeclared && all.length > 1 ? undefined : guess;
}

/** Which of a form's addresses a field says that it belongs to, if it does. */
function addressTagOf(control: Control, options: DetectOptions): string | undefined {
  const tokens = tokensOf(control).filter((token) => /^(section-.+|billing|shipping)$/.test(token));
  if (tokens.length > 0) return tokens.at(-1);
  const legend = control.closest("fieldset")?.querySelector("legend");
  for (const text of [nameOf(control), phrase(legend && textOf(legend, options))]) {
    if (says(text, "billing") !== says(text, "shipping"))
      return says(text, "billing") ? "billing" : "shipping";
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
    const ownTag = kind === "identity" ? addressTagOf(slot.control, options) : undefined;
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

/** Every card's and address's visible fields under an element. */
export function findSections(scope: Element, options: DetectOptions = {}): Section[] {
  const guessed = visibleControls(scope, options).map((control) => ({
    control,
    guess: recognize(control, options),
  }));
  const slots: Slot[] = [];
  let before: CheckoutRole | undefined;
  for (const [index, { control }] of guessed.entries()) {
    before = roleAmong(guessed, index, before);
    if (before) slots.push({ control, role: before });
  }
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
  const guess = recognize(control, options);
  if (!guess || guess === "unrelated") return undefined;
  const scope = ancestorsOf(control, options).find(
    ({ localName }) => localName === "form" || localName === "body",
  );
  return (
    scope && findSections(scope, options).find(({ slots }) => slots.some((slot) => slot.control === control))
  );
}
