import type { Parts } from "../parts.ts";
import type { Answer, AuthHistory, Dismissal, Request, Target } from "./sign-in.ts";

const EMPTY: AuthHistory = { sent: [], declined: [], rejected: [] };
const KEPT = 300;
/** Long enough for a server's error page to load its own pictures. */
const ERROR_PAGE_MS = 5000;

const readHistory = async ({ session }: Parts) => (await session.authHistory.get()) ?? EMPTY;

async function change(
  { session }: Parts,
  changes: (known: AuthHistory) => Partial<AuthHistory>,
): Promise<void> {
  await session.authHistory.update((known = EMPTY) => ({ ...known, ...changes(known) }));
}

export function noteSent(
  parts: Parts,
  { origin, isPrivate, realm }: Target,
  requests: Request[],
  { fingerprint }: Answer,
) {
  const added = requests.map(({ id }) => ({ origin, isPrivate, realm, requestId: id, fingerprint }));
  return change(parts, ({ sent }) => ({ sent: [...sent, ...added].slice(-KEPT) }));
}

/** What this request has already been given for this origin, oldest first. */
export const sentTo = async (
  parts: Parts,
  { origin }: Target,
  requestId: string,
): Promise<AuthHistory["sent"]> =>
  (await readHistory(parts)).sent.filter((one) => one.requestId === requestId && one.origin === origin);

export const rejectedLogins = async (parts: Parts): Promise<string[]> => (await readHistory(parts)).rejected;

export const noteRejected = (parts: Parts, fingerprint: string): Promise<void> =>
  change(parts, ({ rejected }) => ({ rejected: [...new Set([...rejected, fingerprint])].slice(-KEPT) }));

export const noteAccepted = (parts: Parts, { origin }: Target, { fingerprint }: Answer): Promise<void> =>
  change(parts, ({ rejected, declined }) => ({
    rejected: rejected.filter((other) => other !== fingerprint),
    declined: declined.filter((earlier) => earlier.origin !== origin),
  }));

export function noteDeclined(
  parts: Parts,
  { origin, isPrivate }: Target,
  requests: Request[],
  how: Dismissal,
) {
  const time = Date.now();
  const added = requests.map(({ repeatUrl, tried, ...request }) => ({
    ...request,
    origin,
    isPrivate,
    how,
    time,
  }));
  return change(parts, ({ declined }) => ({ declined: [...declined, ...added].slice(-KEPT) }));
}

/** Declining holds for the rest of that request and that page. Going to the site again asks again. */
export async function declinedBefore(
  parts: Parts,
  target: Target,
  request: Request,
): Promise<Dismissal | undefined> {
  const covers = (earlier: AuthHistory["declined"][number]) => {
    if (earlier.origin !== target.origin) return false;
    if (earlier.id === request.id) return true;
    if (request.isNavigation) return false;
    if (target.isProxy) return true;
    if (earlier.tabId !== request.tabId) return false;
    if (earlier.documentId && earlier.documentId === request.documentId) return true;
    return (earlier.isNavigation || !earlier.documentId) && Date.now() - earlier.time < ERROR_PAGE_MS;
  };
  return (await readHistory(parts)).declined.findLast(covers)?.how;
}

export const forgetPrivateVisits = (parts: Parts): Promise<void> =>
  change(parts, ({ sent, declined }) => ({
    sent: sent.filter(({ isPrivate }) => !isPrivate),
    declined: declined.filter(({ isPrivate }) => !isPrivate),
  }));
