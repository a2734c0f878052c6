import type { SiteAnswer } from "../../../src/forms/answer.ts";
import { siteOf, toOrigin } from "../../../src/url/origin.ts";
import type { Arguments } from "../../messages/index.ts";
import type { Parts } from "../parts.ts";
import type { Sender } from "../runtime/topic.ts";
import { documentOf, framesOf, type Frame, type PageDocument } from "../tabs/documents.ts";
import { sendCommand } from "../tabs/page-scripts.ts";
import { amendPending, inSavingTurn } from "./pending-list.ts";
import { presentAnySaves } from "./prompt.ts";
import type { Redirects } from "./state.ts";

/** How long a server may take to answer a form, a page to send the tab on, and a person to enter a code. */
const PATIENCE_MS = { form: 30_000, page: 10_000, code: 5 * 60_000 };

/** Begins to follow where a form that has just been sent leads. Call it in the saving turn. */
export async function expectRedirects(
  { session }: Parts,
  { tabId, frameId, documentId }: PageDocument,
  sent: Pick<Redirects, "stepId" | "form" | "sites">,
): Promise<void> {
  const [top] = frameId === 0 ? [{ tabId, frameId, documentId }] : await framesOf(tabId);
  const documentIds = [...new Set([documentId, top?.documentId ?? documentId])];
  // A frame that sent a password watches itself. Otherwise the page must be asked to tell when the user moves on.
  if (top && (frameId !== 0 || !sent.form)) void sendCommand(top, "watchAnswer", {});
  await session.redirects.set(tabId, { ...sent, frameId, documentIds, until: Date.now() + PATIENCE_MS.form });
}

/** The user has gone their own way, so the tab's next page is not the form's doing. */
export const endRedirects = ({ session }: Parts, tabId: number): Promise<void> =>
  inSavingTurn(() => session.redirects.set(tabId, undefined));

/** `isFinal`: the prompt has nothing more to wait for. Call it in the saving turn. */
async function noteAnswer(
  parts: Parts,
  tabId: number,
  stepId: string,
  { answer, isFinal }: { answer: SiteAnswer; isFinal: boolean },
): Promise<void> {
  await parts.session.errands.update(tabId, (steps) =>
    steps?.map((step) => (step.id === stepId ? { ...step, answer } : step)),
  );
  await amendPending(
    parts,
    ({ id }) => id === stepId,
    ({ errand, drawAt }) => ({
      errand: errand && { ...errand, sent: { ...errand.sent, answer } },
      drawAt: isFinal ? 0 : drawAt,
    }),
  );
}

/** The form's frame or the top one, if it has a page that the form led to and that has not been read. */
const takeNewPage = (parts: Parts, tabId: number): Promise<[Frame, Redirects] | undefined> =>
  inSavingTurn(async () => {
    const redirects = await parts.session.redirects.get(tabId);
    if (!redirects || Date.now() > redirects.until) return undefined;
    const frame = (await framesOf(tabId)).find(
      ({ frameId, documentId }) =>
        [0, redirects.frameId].includes(frameId) && !redirects.documentIds.includes(documentId),
    );
    if (!frame) return undefined;
    const documentIds = [...redirects.documentIds, frame.documentId];
    await parts.session.redirects.set(tabId, {
      ...redirects,
      documentIds,
      until: Date.now() + PATIENCE_MS.page,
    });
    // A second factor may have followed the password, so this is for all that the site has just been sent.
    await amendPending(
      parts,
      (pending) =>
        frame.frameId === 0 &&
        pending.tabId === tabId &&
        siteOf(pending.origin) === redirects.sites[0] &&
        Date.now() - pending.sentAt < PATIENCE_MS.code,
      () => ({ landingSite: siteOf(toOrigin(frame.url) ?? "") }),
    );
    return [frame, redirects];
  });

/** Reads the site's answer from the page that a form has led to, if there is a new one. */
export async function followRedirects(parts: Parts, tabId: number): Promise<void> {
  const [frame, redirects] = (await takeNewPage(parts, tabId)) ?? [];
  if (!frame || !redirects) return;
  const { stepId, form, sites } = redirects;
  const isAtSite = sites.includes(siteOf(toOrigin(frame.url) ?? ""));
  const page = await sendCommand(frame, "watchAnswer", { sent: isAtSite ? form : undefined });
  await inSavingTurn(async () => {
    const now = await parts.session.redirects.get(tabId);
    if (now?.stepId === stepId && now.documentIds.at(-1) !== frame.documentId) return;
    // A page that cannot be read, such as XML, is at least not the form again.
    await noteAnswer(parts, tabId, stepId, { answer: page?.answer ?? "accepted", isFinal: true });
    if (page?.asksForCode && now?.stepId === stepId)
      await parts.session.redirects.set(tabId, { ...now, until: Date.now() + PATIENCE_MS.code });
  });
}

/** A page has changed its answer, or its user has moved on. */
export async function takeAnswer(
  parts: Parts,
  { answer, hasMovedOn }: Arguments<"page.answer">,
  sender: Sender,
): Promise<void> {
  const { tabId, documentId, origin } = documentOf(sender);
  await inSavingTurn(async () => {
    const redirects = await parts.session.redirects.get(tabId);
    if (!redirects?.documentIds.includes(documentId)) return;
    if (hasMovedOn) await parts.session.redirects.set(tabId, undefined);
    if (answer && redirects.sites.includes(siteOf(origin ?? "")))
      await noteAnswer(parts, tabId, redirects.stepId, {
        answer,
        isFinal: answer === "accepted" || answer === "refused",
      });
  });
  if (answer) await presentAnySaves(parts, tabId);
}
