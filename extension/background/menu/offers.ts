import { createQueue } from "../../../src/queue.ts";
import { originParts } from "../../../src/url/display.ts";
import { toOrigin } from "../../../src/url/origin.ts";
import type { Arguments } from "../../messages/index.ts";
import type { Box, MenuContent, MenuView } from "../../messages/page.ts";
import type { PageForm } from "../filling/page-forms.ts";
import { sealSecret, type Sealed } from "../runtime/secrets.ts";
import type { Sender } from "../runtime/topic.ts";
import { getSettings } from "../settings/settings.ts";
import {
  documentOf,
  framesAround,
  topOriginOf,
  type DocumentAddress,
  type Frame,
} from "../tabs/documents.ts";
import { tell } from "../tabs/page-scripts.ts";
import { tabMemory } from "../tabs/tab-memory.ts";
import { menuContent } from "./content.ts";

/** A menu that a field has been promised. Its token is all that the content script gets. */
export interface Offer {
  token: string;
  target: PageForm;
  /** Missing when the vault was locked. */
  content?: Sealed<MenuContent>;
  framing: MenuView["framing"];
  /** The documents around the field's, innermost first. The last draws the menu. */
  around: DocumentAddress[];
  /** The menu's own document, once it has loaded the offer. No other can use it after that. */
  menuId?: string;
  isSpent?: boolean;
}

/** A tab has one focus, so one menu. */
export const offers = tabMemory<Offer>("menus", 30);
const inTurn = createQueue();

/** The address bar names the page, so a form from any other origin, even a related one, is named in its menu. */
function framingOf(origin: string, around: Frame[]): MenuView["framing"] {
  const page = around.map(({ url }) => toOrigin(url)).findLast((outer) => outer && outer !== origin);
  return page ? { frame: originParts(origin), page: originParts(page) } : null;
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
  const [content, around] = await Promise.all([contentFor(request, sender), framesAround(document)]);
  if (!content || !document.origin) return null;
  const token = crypto.randomUUID();
  await offers.set(document.tabId, {
    token,
    target: { document, form: request.form },
    content: content.kind === "locked" ? undefined : await sealSecret(content),
    framing: framingOf(document.origin, around),
    around: around.map(({ tabId, frameId, documentId }) => ({ tabId, frameId, documentId })),
  });
  return token;
}

/** A field's box within its own frame, moved by the place of each frame between that and the top one. */
async function throughFrames(anchor: Box, between: DocumentAddress[]): Promise<Box> {
  const frames = await Promise.all(between.map((frame) => tell(frame, "locateFrame", {})));
  return frames.reduce<Box>(
    (box, frame) => ({ ...box, x: box.x + (frame?.x ?? 0), y: box.y + (frame?.y ?? 0) }),
    anchor,
  );
}

/** Passes an order from a field's frame to the top one, in the order they were given. */
export const steerMenu = ({ token, order }: Arguments<"page.steerMenu">, sender: Sender): Promise<void> =>
  inTurn(async () => {
    const { tabId, documentId } = documentOf(sender);
    const offer = await offers.get(tabId);
    const top = offer?.around.at(-1);
    if (!top || offer?.token !== token || offer.target.document.documentId !== documentId) return;
    // Not awaited: a frame that never answers must not hold up every tab's keys.
    if ("key" in order) {
      void tell(top, "steerMenu", { token, order });
    } else {
      const placing = throughFrames(order.anchor, offer.around.slice(0, -1));
      void placing.then((anchor) => tell(top, "steerMenu", { token, order: { anchor } }));
    }
  });

export async function closeMenu(tabId: number, token: string, refocus: boolean): Promise<void> {
  const closed = await offers.get(tabId);
  if (closed?.token !== token) return;
  await offers.update(tabId, (offer) => (offer?.token === token ? undefined : offer));
  for (const document of [...closed.around.slice(-1), closed.target.document]) {
    void tell(document, "closeMenu", { token, refocus });
  }
}

/** After a lock or an unlock, open menus show the wrong thing. */
export async function renewMenus(): Promise<void> {
  for (const tabId of await offers.tabIds()) {
    const offer = await offers.get(tabId);
    if (offer) void tell(offer.target.document, "renewMenu", { token: offer.token });
  }
}
