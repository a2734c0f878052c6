import { actionOf, fieldsOf } from "../../../src/forms/action.ts";
import { isVisibleField } from "../../../src/forms/detect/visibility.ts";
import { fillForm } from "../../../src/forms/fill.ts";
import { errandFormAt } from "../../../src/forms/name-form.ts";
import { focusField, typeInto } from "../../../src/forms/write.ts";
import type { Commands } from "../../messages/page.ts";
import { fieldNumbered } from "./field-numbers.ts";
import { detectOptions, enteredIn, entries } from "./fields.ts";
import { findAgain } from "./reports.ts";
import { pageListener } from "../listener/index.ts";
import { closeOwnMenu, offerMenu } from "../menu/offer.ts";
import { markField } from "../menu/mark.ts";
import { withoutMenus } from "../menu/own-focus.ts";
import { followForm } from "../saving/draft.ts";

/** What Keystile last wrote in each field, to tell it from what the user has typed since. */
const lastWritten = new WeakMap<HTMLInputElement, string>();

function onWrite(field: HTMLInputElement, value: string): void {
  lastWritten.set(field, value);
  entries.typed.set(field, { text: value, shown: value });
}

const isTyped = (field: HTMLInputElement) =>
  !!field.value && !!enteredIn(field) && enteredIn(field) !== lastWritten.get(field);

export const fillName: Commands["fillName"] = ({ field: number, name }) => {
  const field = fieldNumbered(number);
  if (!field || field.readOnly || !isVisibleField(field, detectOptions)) return false;
  onWrite(field, name);
  withoutMenus(() => focusField(field));
  typeInto(field, name);
  const form = errandFormAt(field, detectOptions);
  if (form) followForm(form);
  return true;
};

export const fill: Commands["fill"] = ({ form: report, values }) => {
  const { form, field: chosenAt } = findAgain(report) ?? {};
  if (!form) return { filled: false, wrotePassword: false };
  const written = withoutMenus(() =>
    fillForm(form, values, { ...detectOptions, action: report.action, onWrite, chosenAt, isTyped }),
  );
  const password = written.find((field) => field === form.currentPassword);
  if (written.length > 0) {
    pageListener.isTouched = true;
    followForm(form, { isInsisted: report.insisted, isTyped: false });
    closeOwnMenu();
    for (const field of written) if (fieldsOf(form).includes(field)) markField(field);
  }
  // The whole password is filled, since cutting it short would only ever be a guess.
  if (password && password.maxLength > 0 && (values.password ?? "").length > password.maxLength) {
    offerMenu(password, report, password.maxLength);
  }
  const isRedirected = !password && actionOf(form, detectOptions) !== report.action;
  return { filled: written.length > 0 && !isRedirected, wrotePassword: !!password };
};
