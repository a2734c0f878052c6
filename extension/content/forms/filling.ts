import { actionOf } from "../../../src/forms/action.ts";
import { fillForm } from "../../../src/forms/fill.ts";
import type { Commands } from "../../messages/page.ts";
import { detectOptions, entries } from "./fields.ts";
import { findAgain } from "./reports.ts";
import { pageListener } from "../listener/index.ts";
import { closeOwnMenu, offerMenu } from "../menu/offer.ts";
import { withoutMenus } from "../menu/own-focus.ts";
import { followForm } from "../saving/draft.ts";

export const fill: Commands["fill"] = ({ form: report, values }) => {
  const form = findAgain(report)?.form;
  if (!form) return { filled: false, wrotePassword: false };
  const onWrite = (field: HTMLInputElement, value: string) =>
    entries.typed.set(field, { text: value, shown: value });
  const written = withoutMenus(() =>
    fillForm(form, values, { ...detectOptions, action: report.action, onWrite }),
  );
  const password = written.find((field) => field === form.currentPassword);
  if (written.length > 0) {
    pageListener.isTouched = true;
    followForm(form, { isInsisted: report.insisted, isTyped: false });
    closeOwnMenu();
  }
  // The whole password is filled, since cutting it short would only ever be a guess.
  if (password && password.maxLength > 0 && (values.password ?? "").length > password.maxLength) {
    offerMenu(password, report, password.maxLength);
  }
  const isRedirected = !password && actionOf(form, detectOptions) !== report.action;
  return { filled: written.length > 0 && !isRedirected, wrotePassword: !!password };
};
