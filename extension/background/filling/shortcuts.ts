import browser from "webextension-polyfill";
import type { Purpose } from "../../../src/forms/purpose.ts";
import { t, type TextName } from "../../platform/text.ts";
import { noteActivity } from "../vault/lock.ts";
import { vault } from "../vault/store.ts";
import { framesOf, tell } from "../tabs/documents.ts";
import { fillOrConfirm } from "./fill.ts";
import { openPopupFor } from "../tabs/open-popup.ts";
import { pendingSaves } from "../saving/pending.ts";
import { surveyDocument } from "../tabs/survey.ts";
import { matchesAt, placesIn, surveyFrames } from "./tab-forms.ts";

const CONTEXT_ITEMS: Record<Purpose, TextName> = {
  login: "pageContextLogin",
  code: "pageContextCode",
  "new-password": "pageContextGenerate",
};

export const isContextItem = (id: string | number): id is Purpose => Object.hasOwn(CONTEXT_ITEMS, id);

export async function createContextItems(): Promise<void> {
  await browser.contextMenus.removeAll();
  for (const [id, title] of Object.entries(CONTEXT_ITEMS)) {
    browser.contextMenus.create({ id, title: t(title), contexts: ["editable"] });
  }
}

/** The keyboard shortcut. With nothing to fill it moves to the save prompt, or opens the popup, which says why. */
export async function fillBestMatch(tabId: number): Promise<void> {
  noteActivity();
  const frames = await framesOf(tabId);
  const [top] = frames;
  for (const place of vault.dataKey ? placesIn(await surveyFrames(frames, () => true)) : []) {
    const [best] = await matchesAt(place);
    if (best && (await fillOrConfirm(best.login, place, false))) return;
    // The user meant this form, so no other frame's is filled instead.
    if (place.form.hasFocus) break;
  }
  if (top && (await pendingSaves.get(tabId))) await tell(top, "focusPrompt", {});
  else await openPopupFor(tabId);
}

/** The context menu: fills the clicked field as the user says, whatever the detector made of it. */
export async function fillClickedField(tabId: number, frameId: number, insist: Purpose): Promise<void> {
  noteActivity();
  const frame = (await framesOf(tabId)).find((candidate) => candidate.frameId === frameId);
  const surveyed = frame && (await surveyDocument(frame, { insist }));
  const [place] = placesIn(surveyed?.document.origin ? [surveyed] : []);
  if (!place) return openPopupFor(tabId);
  if (vault.dataKey && insist !== "new-password") {
    const [best, second] = await matchesAt(place);
    if (!best) return openPopupFor(tabId);
    if (!second && best.match === "exact") return void (await fillOrConfirm(best.login, place, false));
  }
  await tell(place.document, "openMenu", { form: place.form });
}
