import { fillSections, markReplaceable } from "../../../src/forms/checkout/fill.ts";
import type { CheckoutValues, Control, Section, Slot } from "../../../src/forms/checkout/roles.ts";
import { valueFor } from "../../../src/forms/checkout/format.ts";
import { findSections, isWorthOffering, rolesOf, sectionAt } from "../../../src/forms/checkout/sections.ts";
import { detectFormAt, roleOf } from "../../../src/forms/detect/index.ts";
import { isVisibleField } from "../../../src/forms/detect/visibility.ts";
import type { CheckoutCommands, CheckoutScope } from "../../messages/checkout.ts";
import type { FormReport } from "../../messages/page.ts";
import { fieldNumbered, numberOf } from "../forms/field-numbers.ts";
import { detectOptions, entries } from "../forms/fields.ts";
import { focusedField } from "../listener/focus.ts";
import { pageListener } from "../listener/index.ts";
import { withoutMenus } from "../menu/own-focus.ts";
import { ask } from "../worker.ts";
import { staleCorrections } from "./corrections.ts";
import { noteFilledCard } from "./saving.ts";
import { framesIn, locateFields } from "./sight.ts";
import { beginFill, holdsTypedText, noteFilled } from "./typed.ts";

/** The pauses before each look at a form whose country has changed. A page may first ask its server. */
const REDRAW_PAUSES_MS = [400, 600, 1000, 1000];

export function checkoutReportAt(field: HTMLInputElement): FormReport | null {
  const section = sectionAt(field, detectOptions);
  if (!section || !isWorthOffering(section)) return null;
  const unused = { insisted: false, action: null, hasPassword: false, hasCode: false };
  return { ...unused, field: numberOf(field), purpose: section.kind, hasFocus: true };
}

function signsIn(control: Control): boolean {
  if (!(control instanceof HTMLInputElement)) return false;
  const form = detectFormAt(control, detectOptions);
  return !!form && form.kind === "sign-in" && roleOf(form, control) === "username";
}

function sectionsIn({ kind, field }: CheckoutScope): Section[] {
  const focused = pageListener.isTouched ? focusedField() : null;
  const anchor = field === undefined ? focused : fieldNumbered(field);
  const chosen = anchor && sectionAt(anchor, detectOptions);
  if (chosen?.kind === kind && isWorthOffering(chosen)) return [chosen];
  if (field !== undefined || !document.body) return [];
  const all = findSections(document.body, detectOptions);
  // A lone email field is a checkout's contact address, but by itself only a newsletter's.
  if (!all.some(isWorthOffering)) return [];
  return all.filter(
    (section) => section.kind === kind && !section.slots.every(({ control }) => signsIn(control)),
  );
}

function visibleFrames(): number[] {
  const own = framesIn(window);
  return [...document.querySelectorAll("iframe")]
    .filter((frame) => isVisibleField(frame as Element as HTMLInputElement, detectOptions))
    .map(({ contentWindow }) => own.findIndex((frame) => frame === contentWindow))
    .filter((index) => index >= 0);
}

export const surveyCheckout: CheckoutCommands["surveyCheckout"] = async ({ survey, ...scope }) => {
  const frameIndex = framesIn(parent).indexOf(window);
  const checkout = { roles: rolesOf(sectionsIn(scope)), frameIndex, visibleFrames: visibleFrames() };
  await ask("page.report", { survey, forms: [], checkout });
};

export const locateCheckout: CheckoutCommands["locateCheckout"] = (scope) => locateFields(sectionsIn(scope));

const controlsOf = (sections: Section[]) =>
  sections.flatMap(({ slots }) => slots.map(({ control }) => control));
const addressesInPage = () =>
  findSections(document.body, detectOptions).filter(({ kind }) => kind === "identity");
const pause = (ms: number) => new Promise((resolve) => setTimeout(resolve, ms));

function fill(sections: Section[], isWanted: (slot: Slot) => boolean, values: CheckoutValues): Control[] {
  const written = withoutMenus(() => fillSections(sections, isWanted, values, detectOptions));
  noteFilled(written);
  for (const control of written) {
    if (control instanceof HTMLInputElement)
      entries.typed.set(control, { text: control.value, shown: control.value });
  }
  return written;
}

/** Finds these addresses again after a redraw: by a field that has stayed, or else by their places among the page's. */
function trackAddresses(sections: Section[]): () => Section[] {
  const controls = controlsOf(sections);
  const isOwn = (section: Section) => section.slots.some(({ control }) => controls.includes(control));
  const wasOwn = addressesInPage().map(isOwn);
  return () => {
    const all = addressesInPage();
    return all.some(isOwn) ? all.filter(isOwn) : all.filter((_, index) => wasOwn[index]);
  };
}

export const fillCheckout: CheckoutCommands["fillCheckout"] = async ({ roles, values, ...scope }) => {
  const isLatest = beginFill();
  const sections = sectionsIn(scope);
  const slots = sections.flatMap((section) => section.slots);
  // What was typed in the menu's own field was only the start of this choice.
  const anchor = slots.find(
    ({ control }) => scope.field !== undefined && control === fieldNumbered(scope.field),
  );
  const stale = sections.flatMap((section) => staleCorrections(section, values));
  stale.forEach(markReplaceable);
  const isReplaced = (slot: Slot) =>
    stale.includes(slot.control) || (slot === anchor && !!valueFor(slot, slots, values));
  const isWanted = (slot: Slot) =>
    roles.includes(slot.role) && (!holdsTypedText(slot.control) || isReplaced(slot));
  const countries = slots
    .filter(({ role }) => role === "country")
    .map(({ control }) => ({ control, was: control.value }));
  const findAgain = countries.length > 0 ? trackAddresses(sections) : () => [];

  const written = fill(sections, isWanted, values);
  if (scope.kind === "card" && written[0]) noteFilledCard(written[0]);
  if (countries.every(({ control, was }) => control.value === was)) return written.length > 0;

  const isLost = (slot: Slot) => isWanted(slot) && (!written.includes(slot.control) || !slot.control.value);
  async function refillAfter(pauses: number[]): Promise<void> {
    for (const ms of pauses) {
      await pause(ms);
      if (isLatest()) written.push(...fill(findAgain(), isLost, values));
    }
  }
  await refillAfter(REDRAW_PAUSES_MS.slice(0, 1));
  void refillAfter(REDRAW_PAUSES_MS.slice(1));
  return written.length > 0;
};
