import { isSameFieldName } from "../../../src/forms/field-names.ts";
import type { FillValues } from "../../../src/forms/fill.ts";
import type { Login } from "../../../src/login/login.ts";
import type { Match } from "../../../src/login/match.ts";
import type { CustomField } from "../../../src/record/fields/common.ts";
import { totpCode } from "../../../src/totp/index.ts";
import type { FormReport } from "../../messages/page.ts";
import type { Parts } from "../parts.ts";
import { inBackground } from "../runtime/in-background.ts";
import type { DocumentAddress } from "../tabs/documents.ts";
import { sendCommand } from "../tabs/page-scripts.ts";
import { askConfirmation, isFirstLoan, needsConfirmation } from "./confirmation.ts";
import { hasValueFor, judgeAt } from "./page-forms.ts";
import { noteFill } from "./sign-in-steps.ts";
import { NEXT_STEP_MINUTES, type ChosenLogin, type PageForm } from "./state.ts";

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

function stepAfter(login: Login, form: FormReport): ChosenLogin["awaits"] | null {
  if (form.purpose !== "login") return null;
  if (!form.hasPassword && login.password) return "password";
  return login.totp && !form.hasCode ? "code" : null;
}

/** Has a document watch for the step that the tab's chosen login awaits. */
export async function awaitNextStep(
  { session, settings }: Parts,
  document: DocumentAddress,
  { isNewPage }: { isNewPage: boolean },
): Promise<void> {
  const [chosen, { fillNextSteps }] = await Promise.all([
    session.chosenLogins.get(document.tabId),
    settings.get(),
  ]);
  if (!chosen || !fillNextSteps) return;
  await sendCommand(document, "awaitStep", {
    awaits: chosen.awaits,
    isNewPage,
    ms: NEXT_STEP_MINUTES * 60_000,
  });
}

/** The one way a saved secret reaches a page. `target` must come from a survey that has just been made. */
export async function fillLogin(
  parts: Parts,
  login: Login & Pick<ChosenLogin, "waitingId">,
  target: PageForm,
  consent: Consent = {},
): Promise<boolean> {
  const { document, form } = target;
  if (!document.origin || !mayFill(login, target, consent)) return false;
  const awaits = stepAfter(login, form);
  // Before the fill, since a page may move to its next step as soon as a field changes.
  const noting = noteFill(parts, document, login, awaits);
  const [outcome] = await Promise.all([
    sendCommand(document, "fill", { form, values: valuesFor(login, form) }),
    noting,
  ]);
  const isUse = login.password ? outcome?.wrotePassword : outcome?.filled;
  if (isUse && !document.isPrivate && !login.waitingId) inBackground(parts.vaults.records.touch(login.id));
  if (awaits && outcome?.filled) inBackground(awaitNextStep(parts, document, { isNewPage: false }));
  return outcome?.filled === true;
}

/**
 * Whether the user must first type the primary password, or confirm another site, or a related origin unless they are
 * known to have seen it.
 */
export async function needsQuestion(
  parts: Parts,
  login: Login,
  target: PageForm,
  { wasSeen }: { wasSeen: boolean },
): Promise<boolean> {
  return (
    (await parts.reprompt.needsPassword(login)) ||
    (await isFirstLoan(parts, login, target.document.origin)) ||
    (!wasSeen && (await needsConfirmation(parts, login, target)))
  );
}

/** Fills a login that was chosen outside the popup, or sends the user there. Resolves to false if nothing came of it. */
export async function fillOrConfirm(
  parts: Parts,
  login: Login,
  target: PageForm,
  { wasSeen = false } = {},
): Promise<boolean> {
  if (!(await needsQuestion(parts, login, target, { wasSeen }))) return fillLogin(parts, login, target);
  await askConfirmation(parts, login, target);
  return true;
}
