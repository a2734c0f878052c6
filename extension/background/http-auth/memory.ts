import { sessionValue } from "../runtime/session.ts";
import type { Answer, Dismissal, Request, Target } from "./sign-in.ts";

type Scope = Pick<Target, "origin" | "isPrivate">;

/** What outlasts a sign-in, until the browser closes: it keeps a password or a window from coming again and again. */
interface Memory {
  sent: (Scope & { requestId: string; realm: string; fingerprint: string })[];
  declined: (Scope & Omit<Request, "repeatUrl" | "tried"> & { how: Dismissal; time: number })[];
  /** Fingerprints of saved logins. */
  rejected: string[];
}

const EMPTY: Memory = { sent: [], declined: [], rejected: [] };
const KEPT = 300;
/** Long enough for a server's error page to load its own pictures. */
const ERROR_PAGE_MS = 5000;

const memory = sessionValue<Memory>("auth-memory");
const recall = async () => (await memory.get()) ?? EMPTY;

async function change(changes: (known: Memory) => Partial<Memory>): Promise<void> {
  await memory.update((known = EMPTY) => ({ ...known, ...changes(known) }));
}

export function noteSent({ origin, isPrivate, realm }: Target, requests: Request[], { fingerprint }: Answer) {
  const added = requests.map(({ id }) => ({ origin, isPrivate, realm, requestId: id, fingerprint }));
  return change(({ sent }) => ({ sent: [...sent, ...added].slice(-KEPT) }));
}

/** What this request has already been given for this origin, oldest first. */
export const sentTo = async ({ origin }: Target, requestId: string): Promise<Memory["sent"]> =>
  (await recall()).sent.filter((one) => one.requestId === requestId && one.origin === origin);

export const rejectedLogins = async (): Promise<string[]> => (await recall()).rejected;

export const noteRejected = (fingerprint: string): Promise<void> =>
  change(({ rejected }) => ({ rejected: [...new Set([...rejected, fingerprint])].slice(-KEPT) }));

export const noteAccepted = ({ origin }: Target, { fingerprint }: Answer): Promise<void> =>
  change(({ rejected, declined }) => ({
    rejected: rejected.filter((other) => other !== fingerprint),
    declined: declined.filter((earlier) => earlier.origin !== origin),
  }));

export function noteDeclined({ origin, isPrivate }: Target, requests: Request[], how: Dismissal) {
  const time = Date.now();
  const added = requests.map(({ repeatUrl, tried, ...request }) => ({
    ...request,
    origin,
    isPrivate,
    how,
    time,
  }));
  return change(({ declined }) => ({ declined: [...declined, ...added].slice(-KEPT) }));
}

/** Declining holds for the rest of that request and that page. Going to the site again asks again. */
export async function declinedBefore(target: Target, request: Request): Promise<Dismissal | undefined> {
  const covers = (earlier: Memory["declined"][number]) => {
    if (earlier.origin !== target.origin) return false;
    if (earlier.id === request.id) return true;
    if (request.isNavigation) return false;
    if (target.isProxy) return true;
    if (earlier.tabId !== request.tabId) return false;
    if (earlier.documentId && earlier.documentId === request.documentId) return true;
    return (earlier.isNavigation || !earlier.documentId) && Date.now() - earlier.time < ERROR_PAGE_MS;
  };
  return (await recall()).declined.findLast(covers)?.how;
}

export const forgetPrivateVisits = (): Promise<void> =>
  change(({ sent, declined }) => ({
    sent: sent.filter(({ isPrivate }) => !isPrivate),
    declined: declined.filter(({ isPrivate }) => !isPrivate),
  }));
