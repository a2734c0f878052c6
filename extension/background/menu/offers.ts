import { createQueue } from "../../../src/queue.ts";
import { originParts } from "../../../src/url/display.ts";
import { toOrigin } from "../../../src/url/origin.ts";
import { siteOf } from "../../../src/vault/layout.ts";
import type { Arguments } from "../../messages/index.ts";
import type { Box, MenuContent, MenuView } from "../../messages/page.ts";
import { keepGenerated } from "../generator/generated.ts";
import { getSettings } from "../settings/settings.ts";
import { logins } from "../vault/store.ts";
import type { Sender } from "../runtime/topic.ts";
import {
  documentOf,
  framesOf,
  tell,
  topOriginOf,
  type DocumentAddress,
  type Frame,
} from "../tabs/documents.ts";
import { fillOrConfirm } from "../filling/fill.ts";
import { menuContent } from "./content.ts";
import { offerError } from "../tabs/offer-error.ts";
import { stillThere, type Place } from "../filling/tab-forms.ts";
import { tabValue } from "../tabs/tab-memory.ts";

interface Offer {
  token: string;
  place: Place;
  view: MenuView;
  /** The documents around the field's, innermost first. The last draws the menu. */
  around: DocumentAddress[];
  /** The menu's own document, once it has loaded the offer. No other can use it after that. */
  menuId?: string;
  isSpent?: boolean;
}

/** A tab has one focus, so one menu. */
const offers = tabValue<Offer>("menus", 30);
const inTurn = createQueue();

async function framesAround({ tabId, frameId }: DocumentAddress): Promise<Frame[]> {
  const frames = new Map(frameId ? (await framesOf(tabId)).map((frame) => [frame.frameId, frame]) : []);
  const around: Frame[] = [];
  for (let at = frames.get(frameId); at && (at = frames.get(at.parentFrameId));) around.push(at);
  return around;
}

async function contentFor(
  { form, limits, tooLongFor }: Arguments<"page.offer">,
  sender: Sender,
): Promise<MenuContent | null> {
  const document = documentOf(sender);
  if (!document.origin) return null;
  if (tooLongFor) return { kind: "too-long", maxLength: tooLongFor };
  const [{ quietSites }, content] = await Promise.all([
    getSettings(),
    menuContent({ document, form }, limits),
  ]);
  const topOrigin = topOriginOf(sender);
  const isQuiet = quietSites.some((quiet) => quiet === document.origin || quiet === topOrigin);
  return isQuiet && !form.insisted ? null : content;
}

export const wouldOffer = async (request: Arguments<"page.wouldOffer">, sender: Sender): Promise<boolean> =>
  (await contentFor(request, sender)) !== null;

export async function makeOffer(request: Arguments<"page.offer">, sender: Sender): Promise<string | null> {
  const document = documentOf(sender);
  const place = { document, form: request.form };
  const [content, around] = await Promise.all([contentFor(request, sender), framesAround(document)]);
  if (!content || !document.origin) return null;

  const site = siteOf(document.origin);
  const embedder = around
    .map(({ url }) => toOrigin(url))
    .findLast((origin) => origin && siteOf(origin) !== site);
  const view = { content, embeddedIn: embedder ? originParts(embedder) : null };
  const token = crypto.randomUUID();
  const addresses = around.map(({ tabId, frameId, documentId }) => ({ tabId, frameId, documentId }));
  await offers.set(document.tabId, { token, place, view, around: addresses });
  return token;
}

/** Passes an order from a field's frame to the top one, in the order they were given. */
export const steerMenu = ({ token, order }: Arguments<"page.steerMenu">, sender: Sender): Promise<void> =>
  inTurn(async () => {
    const { tabId, documentId } = documentOf(sender);
    const offer = await offers.get(tabId);
    const top = offer?.around.at(-1);
    if (!top || offer?.token !== token || offer.place.document.documentId !== documentId) return;
    if (!("anchor" in order)) return void tell(top, "steerMenu", { token, order });
    // Not awaited: a frame that never answers must not hold up every tab's keys.
    void Promise.all(offer.around.slice(0, -1).map((frame) => tell(frame, "locateFrame", {}))).then(
      (frames) => {
        const anchor = frames.reduce<Box>(
          (box, frame) => ({ ...box, x: box.x + (frame?.x ?? 0), y: box.y + (frame?.y ?? 0) }),
          order.anchor,
        );
        return tell(top, "steerMenu", { token, order: { anchor } });
      },
    );
  });

export async function closeMenu(tabId: number, token: string, refocus: boolean): Promise<void> {
  let closed: Offer | undefined;
  await offers.update(tabId, (offer) => (offer?.token === token ? void (closed = offer) : offer));
  if (!closed) return;
  for (const document of [...closed.around.slice(-1), closed.place.document]) {
    void tell(document, "closeMenu", { token, refocus });
  }
}

/** The offer that a menu was opened for. Spending it leaves nothing to choose a second time. */
async function claim(token: string, sender: Sender, isSpent: boolean): Promise<Offer> {
  const { tabId, documentId } = documentOf(sender);
  let claimed: Offer | undefined;
  await offers.update(tabId, (offer) => {
    const isOpen = offer?.token === token && !offer.isSpent && (offer.menuId ?? documentId) === documentId;
    return isOpen ? (claimed = { ...offer, menuId: documentId, isSpent }) : offer;
  });
  if (!claimed) throw offerError("OfferLapsed");
  return claimed;
}

export const loadMenu = async (token: string, sender: Sender): Promise<MenuView> =>
  (await claim(token, sender, false)).view;

async function fillGenerated(newPassword: string, offered: Place): Promise<boolean> {
  await keepGenerated(newPassword, offered.document.origin);
  const place = await stillThere(offered);
  const outcome =
    place && (await tell(place.document, "fill", { form: place.form, values: { newPassword } }));
  return outcome?.filled === true;
}

async function fillChosen(id: string, offered: Place, wasSeen: boolean): Promise<boolean> {
  const [login, place] = await Promise.all([logins.get(id), stillThere(offered)]);
  return !!place && fillOrConfirm(login, place, wasSeen);
}

export async function choose(
  { token, id, wasSeen }: Arguments<"menu.choose">,
  sender: Sender,
): Promise<void> {
  const { place, view } = await claim(token, sender, true);
  const { content } = view;
  const row = "logins" in content ? content.logins.find((login) => login.id === id) : undefined;
  let isDone: boolean;
  if (content.kind === "generated") isDone = await fillGenerated(content.password, place);
  else if (row) isDone = await fillChosen(row.id, place, wasSeen);
  else throw offerError("OfferLapsed");
  if (!isDone) throw offerError("FormChanged");
  await closeMenu(place.document.tabId, token, true);
}

/** After a lock or an unlock, open menus show the wrong thing. */
export async function renewMenus(): Promise<void> {
  for (const tabId of await offers.tabIds()) {
    const offer = await offers.get(tabId);
    if (offer) void tell(offer.place.document, "renewMenu", { token: offer.token });
  }
}
