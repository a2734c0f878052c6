import { fillSection } from "../../../src/forms/checkout/fill.ts";
import type { Control, Section } from "../../../src/forms/checkout/roles.ts";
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
import { framesIn, locateFields } from "./sight.ts";

/** Long enough for a page to load the regions of the country just chosen. */
const REDRAW_MS = 400;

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

export const fillCheckout: CheckoutCommands["fillCheckout"] = async ({ roles, values, ...scope }) => {
  const fill = (sections: Section[], wanted = roles) =>
    withoutMenus(() => sections.flatMap((section) => fillSection(section, wanted, values, detectOptions)));
  const sections = sectionsIn(scope);
  const written = fill(sections);
  for (const { control } of written) {
    if (control instanceof HTMLInputElement)
      entries.typed.set(control, { text: control.value, shown: control.value });
  }
  if (
    roles.includes("region") &&
    written.some(({ control, role }) => role === "country" && control.localName === "select")
  ) {
    await new Promise((resolve) => setTimeout(resolve, REDRAW_MS));
    const isFilled = ({ slots }: Section) =>
      slots.some(({ control }) => written.some((slot) => slot.control === control));
    fill(findSections(document.body, detectOptions).filter(isFilled), ["region"]);
  }
  return written.length > 0;
};
