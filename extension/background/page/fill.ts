import { judgeOrigin } from "../../../src/login/match.ts";
import type { Login } from "../../../src/login/record.ts";
import { inBackground } from "../in-background.ts";
import { logins } from "../store.ts";
import { framesOf, tell } from "./documents.ts";
import { hasValueFor, judgeAt, placesIn, surveyFrames, type Place } from "./tab-forms.ts";

function mayFill(login: Login, place: Place, despiteAction: boolean): boolean {
  const { match, refusal } = judgeAt(login, place);
  return hasValueFor(login, place.form) && (!!match || (despiteAction && refusal === "other-action"));
}

/** The one way a saved secret reaches a page. `place` must come from a survey that has just been made. */
export async function fillLogin(login: Login, place: Place, despiteAction = false): Promise<boolean> {
  if (!mayFill(login, place, despiteAction)) return false;
  const { document, form } = place;
  const values = { username: login.username, password: form.hasPassword ? login.password : undefined };
  const outcome = await tell(document, "fill", { form, values });
  if (outcome?.wrotePassword) inBackground(logins.touch(login.id));
  return outcome?.filled === true;
}

export async function fillTab(tabId: number, id: string, despiteAction = false): Promise<boolean> {
  const [login, frames] = await Promise.all([logins.get(id), framesOf(tabId)]);
  const places = placesIn(await surveyFrames(frames, (origin) => !!judgeOrigin(login, origin).match));
  const place =
    places.find((candidate) => mayFill(login, candidate, false)) ??
    places.find((candidate) => mayFill(login, candidate, despiteAction));
  return !!place && fillLogin(login, place, despiteAction);
}
