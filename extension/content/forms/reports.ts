import { actionOf, fieldsOf } from "../../../src/forms/action.ts";
import { bestSignInForm, detectForms } from "../../../src/forms/detect/index.ts";
import { newNameAt } from "../../../src/forms/name-form.ts";
import { otherFieldNames } from "../../../src/forms/other-fields.ts";
import { formAtField, type FormAtField, type Purpose } from "../../../src/forms/purpose.ts";
import type { Commands, FormReference, FormReport } from "../../messages/page.ts";
import { checkoutReportAt } from "../checkout/filling.ts";
import { whenParsed } from "../events.ts";
import { focusedField } from "../listener/focus.ts";
import { ask } from "../worker.ts";
import { fieldNumbered, numberOf } from "./field-numbers.ts";
import { detectOptions, entries } from "./fields.ts";

function describe(field: HTMLInputElement, { form, purpose }: FormAtField, insisted = false): FormReport {
  const fields = fieldsOf(form);
  for (const field of fields) entries.noteMasking(field);
  return {
    field: numberOf(field),
    purpose,
    insisted,
    action: actionOf(form, detectOptions),
    hasUsername: !!form.username,
    hasPassword: !!form.currentPassword,
    hasCode: !!form.codeFields[0],
    otherFields: otherFieldNames(form, detectOptions),
    hasFocus: document.hasFocus() && fields.includes(focusedField() as HTMLInputElement),
  };
}

export function reportAt(field: HTMLInputElement | null | undefined, insist?: Purpose): FormReport | null {
  const found = field && formAtField(field, detectOptions, insist);
  return found ? describe(field, found, !!insist) : null;
}

/** A field that is no part of a sign-in may be a checkout's, or ask a newcomer for a name, or both. */
function otherReportAt(field: HTMLInputElement): FormReport | null {
  const [checkout, newName] = [checkoutReportAt(field), newNameAt(field, detectOptions)];
  if (!newName) return checkout;
  const blank = { insisted: false, action: null, hasPassword: false, hasCode: false, hasFocus: true };
  return { ...(checkout ?? { ...blank, field: numberOf(field), purpose: "new-name" }), newName };
}

/** What a field's menu is asked for with. A site may invite a passkey in any field. */
export function menuReportAt(field: HTMLInputElement): FormReport | null {
  const wantsPasskey = /\bwebauthn\b/i.test(field.getAttribute("autocomplete") ?? "");
  const report = reportAt(field) ?? (wantsPasskey ? reportAt(field, "login") : otherReportAt(field));
  return report && { ...report, wantsPasskey };
}

/** The form that a report described, as it is now. */
export function findAgain(reference: FormReference): (FormAtField & { field: HTMLInputElement }) | null {
  const field = fieldNumbered(reference.field);
  const { purpose, insisted } = reference;
  if (!field || purpose === "card" || purpose === "identity" || purpose === "new-name") return null;
  const found = formAtField(field, detectOptions, insisted ? purpose : undefined);
  return found?.purpose === purpose ? { ...found, field } : null;
}

function reportBestForms(): FormReport[] {
  const forms = detectForms(document, detectOptions);
  const best = [
    [bestSignInForm(forms, detectOptions), "login"],
    [forms.find(({ kind }) => kind === "one-time-code"), "code"],
  ] as const;
  return best.flatMap(([form, purpose]) => {
    const field = form && fieldsOf(form)[0];
    return field ? describe(field, { form, purpose }) : [];
  });
}

export const survey: Commands["survey"] = async ({ survey, form, insist, hints }) => {
  if (hints) detectOptions.hints = hints;
  let forms: FormReport[];
  if (form) {
    const found = findAgain(form);
    forms = found ? [describe(found.field, found, form.insisted)] : [];
  } else if (insist) {
    forms = [reportAt(focusedField(), insist)].filter((report) => !!report);
  } else {
    forms = reportBestForms();
    if (!forms[0] && document.readyState === "loading") {
      await whenParsed();
      forms = reportBestForms();
    }
  }
  await ask("page.report", { survey, forms });
};
