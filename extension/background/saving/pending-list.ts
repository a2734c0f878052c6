import { createQueue } from "../../../src/queue.ts";
import { siteOf } from "../../../src/url/origin.ts";
import type { Parts } from "../parts.ts";
import { CHECKOUT_MINUTES, type PendingSave } from "./state.ts";

/** Bounds what a page can pile up, without letting it push out another site's. */
const MOST_PER_SITE = 20;

/** Noting steps, taking submissions and presenting them must not interleave. */
export const inSavingTurn = createQueue();

const isCurrent = ({ items, sentAt }: PendingSave) =>
  !items || Date.now() - sentAt < CHECKOUT_MINUTES * 60_000;

/** Oldest first. */
export const allPending = async ({ session }: Parts): Promise<PendingSave[]> =>
  ((await session.pendingSaves.get()) ?? []).filter(isCurrent);

export async function changePending(
  { session }: Parts,
  change: (all: PendingSave[]) => PendingSave[],
): Promise<void> {
  await session.pendingSaves.update((all = []) => change(all.filter(isCurrent)));
}

export const amendPending = (
  parts: Parts,
  isMeant: (pending: PendingSave) => boolean,
  amend: (pending: PendingSave) => Partial<PendingSave>,
): Promise<void> =>
  changePending(parts, (all) => all.map((one) => (isMeant(one) ? { ...one, ...amend(one) } : one)));

export const addPending = (parts: Parts, added: PendingSave): Promise<void> =>
  changePending(parts, (all) => {
    const ofSite = all.filter(({ origin }) => siteOf(origin) === siteOf(added.origin));
    const spare = ofSite.find(({ errand }) => errand?.sent.answer !== "accepted") ?? ofSite[0];
    return [...all.filter((one) => ofSite.length < MOST_PER_SITE || one !== spare), added];
  });

/** What a tab is asked about: its own, and those of closed tabs. Logins come first, the newest first. */
export async function pendingIn(
  parts: Parts,
  { id, incognito }: { id?: number; incognito: boolean },
): Promise<PendingSave[]> {
  return (await allPending(parts))
    .filter(({ tabId = id, isPrivate, isOffered }) => tabId === id && isPrivate === incognito && isOffered)
    .reverse()
    .sort((a, b) => Number(!a.errand) - Number(!b.errand));
}
