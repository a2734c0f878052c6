import { fillForm } from "../../src/forms/fill.ts";
import type { Commands } from "../messages/page.ts";
import { detectOptions, entered } from "./fields.ts";
import { findAgain } from "./forms.ts";

export const fill: Commands["fill"] = ({ form: report, values }) => {
  const form = findAgain(report)?.form;
  if (!form) return { filled: false, wrotePassword: false };
  const written = fillForm(form, values, {
    ...detectOptions,
    action: report.action,
    onWrite: (field, value) => entered.set(field, value),
  });
  return {
    filled: written.length > 0,
    wrotePassword: written.some((field) => field === form.currentPassword),
  };
};
