import type { FillValues } from "../../../src/forms/fill.ts";
import { judgeOrigin } from "../../../src/login/match.ts";
import type { Login } from "../../../src/login/record.ts";
import { totpCode } from "../../../src/totp/index.ts";
import type { FormReport } from "../../messages/page.ts";
import type { Arguments } from "../../messages/index.ts";
import { inBackground } from "../runtime/in-background.ts";
import { logins } from "../vault/store.ts";
import { accounts } from "./sign-in-steps.ts";
import {
  askConfirmation,
  awaiting,
  needsConfirmation,
  rememberConfirmation,
  stopAwaiting,
} from "./confirmation.ts";
import { framesOf, tell } from "../tabs/documents.ts";
import { hasValueFor, judgeAt, placesIn, stillThere, surveyFrames, type Place } from "./tab-forms.ts";

function mayFill(login: Login, place: Place, despiteAction: boolean): boolean {
  const { match, refusal } = judgeAt(login, place);
  return hasValueFor(login, place.form) && (!!match || (despiteAction && refusal === "other-action"));
}

/** Only what the form asks for leaves the worker. */
function valuesFor({ username, password, totp }: Login, form: FormReport): FillValues {
  const code = () => totpCode(totp ?? "", Date.now()).code;
  if (form.purpose === "code") return { code: code() };
  const values = { username, ...(form.hasPassword && { password }) };
  try {
    return totp && form.hasCode ? { ...values, code: code() } : values;
  } catch {
    // An unreadable secret must not keep the password from its form.
    return values;
  }
}

/** The one way a saved secret reaches a page. `place` must come from a survey that has just been made. */
async function fillLogin(login: Login, place: Place, despiteAction = false): Promise<boolean> {
  const { document, form } = place;
  if (!document.origin || !mayFill(login, place, despiteAction)) return false;
  const { id, username } = login;
  const hasNextStep = form.purpose === "login" && (!form.hasPassword || !!login.totp);
  // Before the fill, since a page may move to its next step as soon as a field changes.
  const noting = accounts.set(document.tabId, { id, username, origin: document.origin, hasNextStep });
  const [outcome] = await Promise.all([
    tell(document, "fill", { form, values: valuesFor(login, form) }),
    noting,
  ]);
  if (outcome?.wrotePassword) inBackground(logins.touch(id));
  return outcome?.filled === true;
}

/**
 * Fills a login that was chosen outside the popup. `wasSeen` is whether the user is known to have seen which,
 * and for where. Resolves to false if nothing came of it.
 */
export async function fillOrConfirm(login: Login, place: Place, wasSeen: boolean): Promise<boolean> {
  if (wasSeen || !(await needsConfirmation(login, place))) return fillLogin(login, place);
  await askConfirmation(login, place);
  return true;
}

/** The popup's Fill button. */
export async function fillTab({
  tabId,
  id,
  despiteAction,
  shownAction,
}: Arguments<"tab.fill">): Promise<boolean> {
  const [login, frames, awaited] = await Promise.all([logins.get(id), framesOf(tabId), awaiting.get(tabId)]);
  const wasWarnedOf = ({ form }: Place) =>
    !!despiteAction && (shownAction === undefined || shownAction === form.action);
  if (awaited) await stopAwaiting(tabId);
  const places =
    awaited?.id === id
      ? [await stillThere(awaited.place)].filter((place) => !!place)
      : placesIn(await surveyFrames(frames, (origin) => !!judgeOrigin(login, origin).match));
  const place =
    places.find((candidate) => mayFill(login, candidate, false)) ??
    places.find((candidate) => mayFill(login, candidate, wasWarnedOf(candidate)));
  if (!place || !(await fillLogin(login, place, wasWarnedOf(place)))) return false;
  inBackground(rememberConfirmation(login, place));
  return true;
}
