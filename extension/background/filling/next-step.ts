import { areRivals, isSameName } from "../../../src/errand/names.ts";
import type { Login } from "../../../src/login/login.ts";
import type { Arguments } from "../../messages/index.ts";
import type { Parts } from "../parts.ts";
import type { Sender } from "../runtime/topic.ts";
import { documentOf } from "../tabs/documents.ts";
import { fillLogin, mayFill, needsQuestion } from "./fill.ts";
import { fillablesNear } from "./fillable.ts";
import { mayContinue, signingInAt } from "./sign-in-steps.ts";
import type { ChosenLogin, PageForm } from "./state.ts";
import { unsavedLoginsAt } from "./unsaved.ts";

function asksFor({ form }: PageForm, awaits: ChosenLogin["awaits"]): boolean {
  return awaits === "code" ? form.purpose === "code" : form.purpose === "login" && form.hasPassword;
}

/** The chosen login, if the sign-in is still for its account. */
async function loginOf(
  parts: Parts,
  chosen: ChosenLogin,
  { document }: PageForm,
): Promise<Login | undefined> {
  const saved = await fillablesNear(parts, document.origin);
  const unsaved = chosen.waitingId ? await unsavedLoginsAt(parts, document) : [];
  const login =
    unsaved.find(({ waitingId }) => waitingId === chosen.waitingId) ??
    saved.find(({ id }) => id === chosen.id);
  const account = await signingInAt(parts, document, saved);
  return login && account && isSameName(account.name, login.username) ? login : undefined;
}

/** Fills the step that follows the one where the user chose a login. The page has only said that the step is there. */
export async function fillNextStep(
  parts: Parts,
  { form, shownName }: Arguments<"page.nextStep">,
  sender: Sender,
): Promise<void> {
  const { session, settings, vaults } = parts;
  const document = documentOf(sender);
  const { tabId, frameId, origin } = document;
  const target = { document, form };
  if (!vaults.isUnlocked || !(await settings.get()).fillNextSteps) return;

  // Taken in one go, so that a step is filled once however often it is reported.
  const taken: { chosen?: ChosenLogin } = {};
  await session.chosenLogins.update(tabId, (now) => {
    if (!now || !mayContinue(now, frameId, origin) || !asksFor(target, now.awaits)) return now;
    taken.chosen = now;
    return undefined;
  });
  const { chosen } = taken;
  const login = chosen && (await loginOf(parts, chosen, target));
  if (!login || areRivals(shownName, login.username) || !mayFill(login, target)) return;
  if (await needsQuestion(parts, login, target, { wasSeen: origin === chosen.origin })) return;
  await fillLogin(parts, login, target);
}
