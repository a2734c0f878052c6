import { withoutLimits } from "../../../src/record/fields/addresses.ts";
import { judgeOrigin } from "../../../src/login/match.ts";
import type { Login } from "../../../src/login/login.ts";
import { toOrigin } from "../../../src/url/origin.ts";
import type { Arguments } from "../../messages/index.ts";
import { fillTabWith, isWalletItem } from "../checkout/fill.ts";
import { records } from "../items/stores.ts";
import { unlessGuarded, unlessGuardedFromPrograms } from "../items/reprompt.ts";
import { inBackground } from "../runtime/in-background.ts";
import type { Frame } from "../tabs/documents.ts";
import { readyFrames } from "../tabs/page-scripts.ts";
import {
  awaiting,
  isFirstLoan,
  needsConfirmation,
  rememberConfirmation,
  stopAwaiting,
} from "./confirmation.ts";
import { fillLogin, mayFill, type Consent } from "./fill.ts";
import { asFillable, fillablesNear } from "./fillable.ts";
import {
  closestForms,
  formsIn,
  pageOriginOf,
  stillThere,
  surveyFrames,
  type PageForm,
} from "./page-forms.ts";

type Request = Arguments<"tab.fill">;

/** The forms of the named document, or else of every frame that the login could go to. */
async function surveyFor(login: Login, frames: Frame[], documentId?: string): Promise<PageForm[]> {
  const asked = frames.filter((frame) => frame.documentId === (documentId ?? frame.documentId));
  // The site's other logins may hold what the user has taught.
  const surveyed = await surveyFrames(asked, [login, ...(await fillablesNear(login.origin))]);
  return closestForms(login, formsIn(surveyed), pageOriginOf(frames));
}

/** A related frame does not stand in for the login's own origin, which may only be between two steps. */
async function isDummyPassword(login: Login, target: PageForm, frames: Frame[]): Promise<boolean> {
  const isOwn = (origin: string | null) => judgeOrigin(withoutLimits(login), origin).match === "exact";
  const hasOwnFrame = frames.some(({ url }) => isOwn(toOrigin(url)));
  return hasOwnFrame && !isOwn(target.document.origin) && needsConfirmation(login, target);
}

function consentFor({ despiteAction, shownAction, shownMatch }: Request, { form }: PageForm): Consent {
  const isAsWarned = shownAction === undefined || shownAction === form.action;
  return { shownMatch, despiteAction: despiteAction && isAsWarned };
}

/** Fills the document that the user was shown, or with none named, the one whose origin is closest to the login. */
export async function fillTab(request: Request): Promise<boolean> {
  const { tabId, id, documentId } = request;
  const [record, frames, awaited] = await Promise.all([
    records.get(id),
    readyFrames(tabId),
    awaiting.get(tabId),
  ]);
  await (documentId === undefined ? unlessGuardedFromPrograms(record) : unlessGuarded(record));
  if (isWalletItem(record)) return fillTabWith(record, tabId, documentId);
  const login = await asFillable(record);
  if (!login) return false;

  const awaitedId = awaited?.target.document.documentId;
  const confirmed =
    awaited?.id === id && (documentId ?? awaitedId) === awaitedId ? awaited.target : undefined;
  const forms = confirmed
    ? [await stillThere(confirmed)].filter((form) => !!form)
    : await surveyFor(login, frames, documentId);
  if (awaited) await stopAwaiting(tabId);
  const target =
    forms.find((form) => mayFill(login, form, { shownMatch: request.shownMatch })) ??
    forms.find((form) => mayFill(login, form, consentFor(request, form)));
  if (!target) return false;
  const agreesToLoan = !!confirmed || (documentId !== undefined && request.despiteSite);
  if (!agreesToLoan && (await isFirstLoan(login, target.document.origin))) return false;
  const wasShown = !!confirmed || documentId !== undefined || target.document.origin === pageOriginOf(frames);
  if (!wasShown && (await isDummyPassword(login, target, frames))) return false;
  if (!(await fillLogin(login, target, consentFor(request, target)))) return false;
  if (wasShown) inBackground(rememberConfirmation(login, target));
  return true;
}
