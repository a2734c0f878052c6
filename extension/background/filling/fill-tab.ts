import type { Login } from "../../../src/login/login.ts";
import { judgeOrigin } from "../../../src/login/match.ts";
import { withoutLimits } from "../../../src/record/fields/addresses.ts";
import { toOrigin } from "../../../src/url/origin.ts";
import type { Arguments } from "../../messages/index.ts";
import { fillTabWith, isWalletItem } from "../checkout/fill.ts";
import type { Parts } from "../parts.ts";
import { inBackground } from "../runtime/in-background.ts";
import type { Frame } from "../tabs/documents.ts";
import { readyFrames } from "../tabs/page-scripts.ts";
import { isFirstLoan, needsConfirmation, rememberConfirmation, stopAwaiting } from "./confirmation.ts";
import { fillLogin, mayFill, type Consent } from "./fill.ts";
import { asFillable, fillablesNear } from "./fillable.ts";
import { closestForms, formsIn, pageOriginOf, stillThere, surveyFrames } from "./page-forms.ts";
import type { PageForm } from "./state.ts";

type Request = Arguments<"tab.fill">;

/** The forms of the named document, or else of every frame that the login could go to. */
async function surveyFor(
  parts: Parts,
  login: Login,
  frames: Frame[],
  documentId?: string,
): Promise<PageForm[]> {
  const asked = frames.filter((frame) => frame.documentId === (documentId ?? frame.documentId));
  // The site's other logins may hold the fields that the user has chosen.
  const surveyed = await surveyFrames(asked, [login, ...(await fillablesNear(parts, login.origin))]);
  return closestForms(login, formsIn(surveyed), pageOriginOf(frames));
}

/** A related frame is not filled in place of the login's own origin, which may only be between two steps. */
async function isSubstituteFrame(
  parts: Parts,
  login: Login,
  target: PageForm,
  frames: Frame[],
): Promise<boolean> {
  const isOwn = (origin: string | null) => judgeOrigin(withoutLimits(login), origin).match === "exact";
  const hasOwnFrame = frames.some(({ url }) => isOwn(toOrigin(url)));
  return hasOwnFrame && !isOwn(target.document.origin) && needsConfirmation(parts, login, target);
}

function consentFor({ despiteAction, shownAction, shownMatch }: Request, { form }: PageForm): Consent {
  const isAsWarned = shownAction === undefined || shownAction === form.action;
  return { shownMatch, despiteAction: despiteAction && isAsWarned };
}

/** Fills the document that the user was shown, or with none named, the one whose origin is closest to the login. */
export async function fillTab(parts: Parts, request: Request): Promise<boolean> {
  const { vaults, session, reprompt } = parts;
  const { tabId, id, documentId } = request;
  const [record, frames, awaited] = await Promise.all([
    vaults.records.get(id),
    readyFrames(tabId),
    session.awaitingConfirmation.get(tabId),
  ]);
  await (documentId === undefined
    ? reprompt.unlessGuardedFromPrograms(record)
    : reprompt.unlessGuarded(record));
  if (isWalletItem(record)) return fillTabWith(parts, record, request);
  const login = await asFillable(record);
  if (!login) return false;

  const awaitedId = awaited?.target.document.documentId;
  const confirmed =
    awaited?.id === id && (documentId ?? awaitedId) === awaitedId ? awaited.target : undefined;
  const forms = confirmed
    ? [await stillThere(confirmed)].filter((form) => !!form)
    : await surveyFor(parts, login, frames, documentId);
  if (awaited) await stopAwaiting(parts, tabId);
  const target =
    forms.find((form) => mayFill(login, form, { shownMatch: request.shownMatch })) ??
    forms.find((form) => mayFill(login, form, consentFor(request, form)));
  if (!target) return false;
  const agreesToLoan = !!confirmed || (documentId !== undefined && request.despiteSite);
  if (!agreesToLoan && (await isFirstLoan(parts, login, target.document.origin))) return false;
  const wasShown = !!confirmed || documentId !== undefined || target.document.origin === pageOriginOf(frames);
  if (!wasShown && (await isSubstituteFrame(parts, login, target, frames))) return false;
  if (!(await fillLogin(parts, login, target, consentFor(request, target)))) return false;
  if (wasShown) inBackground(rememberConfirmation(parts, login, target));
  return true;
}
