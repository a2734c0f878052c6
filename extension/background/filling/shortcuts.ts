import browser, { type Menus } from "webextension-polyfill";
import type { Purpose } from "../../../src/forms/purpose.ts";
import { isWebOrigin, toOrigin } from "../../../src/url/origin.ts";
import { t, type TextName } from "../../platform/text.ts";
import { pendingSaves } from "../saving/pending-store.ts";
import { framesOf, type Frame } from "../tabs/documents.ts";
import { openPopupFor } from "../tabs/open-popup.ts";
import { tell } from "../tabs/page-scripts.ts";
import { surveyDocument } from "../tabs/survey.ts";
import { noteActivity } from "../vault/lock.ts";
import { vault } from "../vault/store.ts";
import { fillOrConfirm, mayFill } from "./fill.ts";
import { fillablesNear } from "./fillable.ts";
import { closestForms, formsIn, matchesAt, pageOriginOf, surveyFrames, type PageForm } from "./page-forms.ts";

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
async function fillLikeliest(frames: Frame[]): Promise<boolean> {
  const pageOrigin = pageOriginOf(frames);
  const rank = ({ document, form }: PageForm) =>
    Number(form.hasFocus) * 2 + Number(document.origin === pageOrigin);
  const near = await fillablesNear(...frames.map(({ url }) => toOrigin(url)));
  const forms = formsIn(await surveyFrames(frames, near)).sort((a, b) => rank(b) - rank(a));
  for (const form of forms) {
    const [best] = await matchesAt(form);
    if (best) {
      const target = closestForms(best.login, forms, pageOrigin).find((close) => mayFill(best.login, close));
      return !!target && fillOrConfirm(best.login, target);
    }
    // The user meant this form, so no other frame's is filled instead.
    if (form.form.hasFocus) break;
  }
  return false;
}

/** The keyboard shortcut. With nothing to fill it moves to the save prompt, or opens the popup, which says why. */
export async function fillBestMatch(tabId: number): Promise<void> {
  noteActivity();
  const frames = await framesOf(tabId);
  if (vault.dataKey && (await fillLikeliest(frames))) return;
  const [top] = frames;
  const isInPrompt = top && (await pendingSaves.get(tabId)) && (await tell(top, "focusPrompt", {}));
  if (!isInPrompt) await openPopupFor(tabId);
}

/** The context menu: fills the clicked field as the user says, whatever the detector made of it. */
export async function fillClickedField(
  tabId: number,
  click: Menus.OnClickData,
  insist: Purpose,
): Promise<void> {
  noteActivity();
  const frame = (await framesOf(tabId)).find(({ frameId }) => frameId === (click.frameId ?? 0));
  const surveyed = frame && (await surveyDocument(frame, { insist }));
  const [target] = formsIn(surveyed?.document.origin ? [surveyed] : []);
  // The frame may have gone elsewhere while the browser's menu was open.
  const clickedOrigin = toOrigin(click.frameUrl ?? click.pageUrl ?? "");
  const hasMoved = clickedOrigin && isWebOrigin(clickedOrigin) && clickedOrigin !== target?.document.origin;
  if (!target || hasMoved) return openPopupFor(tabId);
  if (vault.dataKey && insist !== "new-password") {
    const [best, second] = await matchesAt(target);
    if (!best) return openPopupFor(tabId);
    if (!second && best.match === "exact") {
      await fillOrConfirm(best.login, target);
      return;
    }
  }
  await tell(target.document, "openMenu", { form: target.form });
}
