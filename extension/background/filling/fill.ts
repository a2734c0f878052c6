import { isSameFieldName } from "../../../src/forms/field-names.ts";
import type { FillValues } from "../../../src/forms/fill.ts";
import type { Login } from "../../../src/login/login.ts";
import type { Match } from "../../../src/login/match.ts";
import type { CustomField } from "../../../src/record/fields/common.ts";
import { totpCode } from "../../../src/totp/index.ts";
import type { FormReport } from "../../messages/page.ts";
import type { Parts } from "../parts.ts";
import { inBackground } from "../runtime/in-background.ts";
import { sendCommand } from "../tabs/page-scripts.ts";
import { askConfirmation, isFirstLoan, needsConfirmation } from "./confirmation.ts";
import { hasValueFor, judgeAt } from "./page-forms.ts";
import { noteStep } from "./sign-in-steps.ts";
import type { PageForm, SignIn } from "./state.ts";

/** What the user agreed to, besides the login and the document. */
export interface Consent {
  /** How well the login matched when it was shown. It must still match as well. */
  shownMatch?: Match;
  /** They were warned that the form submits to another site. */
  despiteAction?: boolean;
}

export function mayFill(
  login: Login,
  target: PageForm,
  { shownMatch, despiteAction }: Consent = {},
): boolean {
  const { match, refusal } = judgeAt(login, target);
  if (!hasValueFor(login, target.form)) return false;
  if (!match) return !!despiteAction && refusal === "other-action";
  return match === "exact" || shownMatch !== "exact";
}

/** Only what the form asks for leaves the worker. */
function valuesFor({ username, password, totp, customFields = [] }: Login, form: FormReport): FillValues {
  const code = () => totpCode(totp ?? "", Date.now()).code;
  if (form.purpose === "code") return { code: code() };
  const isAsked = ({ name }: CustomField) => form.otherFields?.some((other) => isSameFieldName(other, name));
  const fields = customFields
    .filter((field) => field.value !== "" && isAsked(field))
    .map(({ name, value }) => ({ name, value }));
  const values = { username, fields, ...(form.hasPassword && { password }) };
  try {
    return totp && form.hasCode ? { ...values, code: code() } : values;
  } catch {
    // An unreadable secret must not keep the password from its form.
    return values;
  }
}

function stepAfter(login: Login, form: FormReport): SignIn["awaits"] {
  if (form.purpose !== "login") return null;
  if (!form.hasPassword && login.password) return "password";
  return login.totp ? "code" : null;
}

/** The one way a saved secret reaches a page. `target` must come from a survey that has just been made. */
export async function fillLogin(
  parts: Parts,
  login: Login,
  target: PageForm,
  consent: Consent = {},
): Promise<boolean> {
  const { document, form } = target;
  if (!document.origin || !mayFill(login, target, consent)) return false;
  const { id, username } = login;
  // Before the fill, since a page may move to its next step as soon as a field changes.
  const noting = noteStep(parts, document, { id, username, awaits: stepAfter(login, form) });
  const [outcome] = await Promise.all([
    sendCommand(document, "fill", { form, values: valuesFor(login, form) }),
    noting,
  ]);
  const isUse = login.password ? outcome?.wrotePassword : outcome?.filled;
  if (isUse && !document.isPrivate) inBackground(parts.vaults.records.touch(id));
  return outcome?.filled === true;
}

/**
 * Fills a login that was chosen outside the popup, or sends the user there: to type the primary password, or to confirm
 * another site, or a related origin unless they are known to have seen it. Resolves to false if nothing came of it.
 */
export async function fillOrConfirm(
  parts: Parts,
  login: Login,
  target: PageForm,
  { wasSeen = false } = {},
): Promise<boolean> {
  const mustAsk =
    (await parts.reprompt.needsPassword(login)) ||
    (await isFirstLoan(parts, login, target.document.origin)) ||
    (!wasSeen && (await needsConfirmation(parts, login, target)));
  if (!mustAsk) return fillLogin(parts, login, target);
  await askConfirmation(parts, login, target);
  return true;
}
