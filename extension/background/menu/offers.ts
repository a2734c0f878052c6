import { createQueue } from "../../../src/queue.ts";
import { originParts } from "../../../src/url/display.ts";
import { toOrigin } from "../../../src/url/origin.ts";
import type { Arguments } from "../../messages/index.ts";
import type { Box, MenuContent, MenuView } from "../../messages/page.ts";
import type { Parts } from "../parts.ts";
import type { Sender } from "../runtime/topic.ts";
import {
  documentOf,
  framesAround,
  topOriginOf,
  type DocumentAddress,
  type Frame,
} from "../tabs/documents.ts";
import { sendCommand } from "../tabs/page-scripts.ts";
import { menuContent } from "./content.ts";

const inTurn = createQueue();

/** The address bar names the page, so a form from any other origin, even a related one, is named in its menu. */
function framingOf(origin: string, around: Frame[]): MenuView["framing"] {
  const page = around.map(({ url }) => toOrigin(url)).findLast((outer) => outer && outer !== origin);
  return page ? { frame: originParts(origin), page: originParts(page) } : null;
}

async function contentFor(
  parts: Parts,
  { form, limits, tooLongFor }: Arguments<"page.offer">,
  sender: Sender,
): Promise<MenuContent | null> {
  const document = documentOf(sender);
  if (!document.origin) return null;
  if (tooLongFor) return { kind: "too-long", maxLength: tooLongFor };
  const [{ quietSites }, content] = await Promise.all([
    parts.settings.get(),
    menuContent(parts, { document, form }, { limits }),
  ]);
  const topOrigin = topOriginOf(sender);
  const isQuiet = quietSites.some((quiet) => quiet === document.origin || quiet === topOrigin);
  return isQuiet && !form.insisted ? null : content;
}

export const wouldOffer = async (
  parts: Parts,
  request: Arguments<"page.wouldOffer">,
  sender: Sender,
): Promise<boolean> => (await contentFor(parts, request, sender)) !== null;

export async function makeOffer(
  parts: Parts,
  request: Arguments<"page.offer">,
  sender: Sender,
): Promise<string | null> {
  const document = documentOf(sender);
  const [content, around] = await Promise.all([contentFor(parts, request, sender), framesAround(document)]);
  if (!content || !document.origin) return null;
  const token = crypto.randomUUID();
  await parts.session.menus.set(document.tabId, {
    token,
    target: { document, form: request.form },
    content: content.kind === "locked" ? undefined : await parts.secrets.seal(content),
    framing: framingOf(document.origin, around),
    around: around.map(({ tabId, frameId, documentId }) => ({ tabId, frameId, documentId })),
  });
  return token;
}

/** A field's box within its own frame, moved by the position of each frame between that and the top one. */
async function throughFrames(anchor: Box, between: DocumentAddress[]): Promise<Box> {
  const frames = await Promise.all(between.map((frame) => sendCommand(frame, "locateFrame", {})));
  return frames.reduce<Box>(
    (box, frame) => ({ ...box, x: box.x + (frame?.x ?? 0), y: box.y + (frame?.y ?? 0) }),
    anchor,
  );
}

/** Passes an order from a field's frame to the top one, in the order they were given. */
export const steerMenu = (
  { session }: Parts,
  { token, order }: Arguments<"page.steerMenu">,
  sender: Sender,
): Promise<void> =>
  inTurn(async () => {
    const { tabId, documentId } = documentOf(sender);
    const offer = await session.menus.get(tabId);
    const top = offer?.around.at(-1);
    if (!top || offer?.token !== token || offer.target.document.documentId !== documentId) return;
    // Not awaited: a frame that never answers must not hold up every tab's keys.
    if (!("anchor" in order)) {
      void sendCommand(top, "steerMenu", { token, order });
    } else {
      const placing = throughFrames(order.anchor, offer.around.slice(0, -1));
      void placing.then((anchor) => sendCommand(top, "steerMenu", { token, order: { ...order, anchor } }));
    }
  });

export async function closeMenu(
  { session }: Parts,
  tabId: number,
  token: string,
  refocus: boolean,
): Promise<void> {
  const closed = await session.menus.get(tabId);
  if (closed?.token !== token) return;
  await session.menus.update(tabId, (offer) => (offer?.token === token ? undefined : offer));
  for (const document of [...closed.around.slice(-1), closed.target.document]) {
    void sendCommand(document, "closeMenu", { token, refocus });
  }
}

/** After a lock or an unlock, open menus show the wrong thing. */
export async function renewMenus({ session }: Parts): Promise<void> {
  for (const tabId of await session.menus.tabIds()) {
    const offer = await session.menus.get(tabId);
    if (offer) void sendCommand(offer.target.document, "renewMenu", { token: offer.token });
  }
}
