import browser, { type Menus } from "webextension-polyfill";
import type { Purpose } from "../../../src/forms/purpose.ts";
import { isWebOrigin, toOrigin } from "../../../src/url/origin.ts";
import { t, type TextName } from "../../platform/text.ts";
import type { Parts } from "../parts.ts";
import { framesOf, type Frame } from "../tabs/documents.ts";
import { openPopupFor } from "../tabs/open-popup.ts";
import { sendCommand } from "../tabs/page-scripts.ts";
import { surveyDocument } from "../tabs/survey.ts";
import { fillOrConfirm, mayFill } from "./fill.ts";
import { fillablesNear } from "./fillable.ts";
import { closestForms, formsIn, matchesAt, pageOriginOf, surveyFrames } from "./page-forms.ts";
import type { PageForm } from "./state.ts";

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

/** The focus, or else the page's own form, says which login is meant. It goes to the origin that is closest to it. */
async function fillLikeliest(parts: Parts, frames: Frame[]): Promise<boolean> {
  const pageOrigin = pageOriginOf(frames);
  const rank = ({ document, form }: PageForm) =>
    Number(form.hasFocus) * 2 + Number(document.origin === pageOrigin);
  const near = await fillablesNear(parts, ...frames.map(({ url }) => toOrigin(url)));
  const forms = formsIn(await surveyFrames(frames, near)).sort((a, b) => rank(b) - rank(a));
  for (const form of forms) {
    const [best] = await matchesAt(parts, form);
    if (best) {
      const target = closestForms(best.login, forms, pageOrigin).find((close) => mayFill(best.login, close));
      return !!target && fillOrConfirm(parts, best.login, target);
    }
    // The user meant this form, so no other frame's is filled instead.
    if (form.form.hasFocus) break;
  }
  return false;
}

/** The keyboard shortcut. With nothing to fill it moves to the save prompt, or opens the popup, which says why. */
export async function fillBestMatch(parts: Parts, tabId: number): Promise<void> {
  const { vaults, session, lock } = parts;
  lock.noteActivity();
  const frames = await framesOf(tabId);
  if (vaults.isUnlocked && (await fillLikeliest(parts, frames))) return;
  const [top] = frames;
  const isInPrompt = top && (await session.prompts.get(tabId)) && (await sendCommand(top, "focusPrompt", {}));
  if (!isInPrompt) await openPopupFor(tabId);
}

/** The context menu: fills the clicked field as the user says, whatever the detector made of it. */
export async function fillClickedField(
  parts: Parts,
  tabId: number,
  click: Menus.OnClickData,
  insist: Purpose,
): Promise<void> {
  parts.lock.noteActivity();
  const frame = (await framesOf(tabId)).find(({ frameId }) => frameId === (click.frameId ?? 0));
  const surveyed = frame && (await surveyDocument(frame, { insist }));
  const [target] = formsIn(surveyed?.document.origin ? [surveyed] : []);
  // The frame may have gone elsewhere while the browser's menu was open.
  const clickedOrigin = toOrigin(click.frameUrl ?? click.pageUrl ?? "");
  const hasMoved = clickedOrigin && isWebOrigin(clickedOrigin) && clickedOrigin !== target?.document.origin;
  if (!target || hasMoved) return openPopupFor(tabId);
  if (parts.vaults.isUnlocked && insist !== "new-password") {
    const [best, second] = await matchesAt(parts, target);
    if (!best) return openPopupFor(tabId);
    if (!second && best.match === "exact") {
      await fillOrConfirm(parts, best.login, target);
      return;
    }
  }
  await sendCommand(target.document, "openMenu", { form: target.form });
}
