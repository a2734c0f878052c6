import type { Login } from "../../../src/login/record.ts";
import { sessionValue } from "../runtime/session.ts";
import type { Asker, Challenge, Response, Space } from "./challenge.ts";

interface Sent {
  requestId: string;
  origin: string;
  realm: string;
  /** `null` for a typed login. */
  mark: string | null;
}

interface Declined extends Pick<Asker, "requestId" | "tabId" | "documentId" | "isNavigation"> {
  origin: string;
  response: Response;
  time: number;
}

const REMEMBERED = 300;
/** Long enough for a server's error page to load its own pictures. */
const ERROR_PAGE_MS = 5000;

const sent = sessionValue<Sent[]>("auth-sent");
const rejected = sessionValue<string[]>("auth-rejected");
const declined = sessionValue<Declined[]>("auth-declined");

const withAdded =
  <T>(added: T[]) =>
  (earlier: T[] = []) =>
    [...earlier, ...added].slice(-REMEMBERED);

/** Names a login as it stands now, so that editing it earns a new try. It holds no password. */
export const markOf = ({ origin }: Space, login: Login): string =>
  JSON.stringify([origin, login.id, login.username, login.timePasswordChanged]);

export async function noteSent(challenges: Challenge[], mark: string | null): Promise<void> {
  const entries = challenges.map(({ asker: { requestId }, space: { origin, realm } }) => ({
    requestId,
    origin,
    realm,
    mark,
  }));
  await sent.update(withAdded(entries));
}

/** What this request has already been given for this origin, oldest first. */
export const sentFor = async ({ asker, space }: Challenge): Promise<Sent[]> =>
  ((await sent.get()) ?? []).filter(
    ({ requestId, origin }) => requestId === asker.requestId && origin === space.origin,
  );

export const rejectedMarks = async (): Promise<string[]> => (await rejected.get()) ?? [];

export async function setRejected(mark: string | null, isRejected: boolean): Promise<void> {
  if (mark === null) return;
  await rejected.update((marks) =>
    withAdded(isRejected ? [mark] : [])(marks?.filter((other) => other !== mark)),
  );
}

export async function noteDeclined({ origin }: Space, askers: Asker[], response: Response): Promise<void> {
  const time = Date.now();
  await declined.update(
    withAdded(askers.map(({ url, method, ...asker }) => ({ ...asker, origin, response, time }))),
  );
}

/** A refusal stands for the rest of that request and that page. Going to the site again asks again. */
export async function standingRefusal({ asker, space }: Challenge): Promise<Response | undefined> {
  const covers = (earlier: Declined) => {
    if (earlier.requestId === asker.requestId) return true;
    if (asker.isNavigation) return false;
    if (space.isProxy) return true;
    if (earlier.tabId !== asker.tabId) return false;
    if (earlier.documentId && earlier.documentId === asker.documentId) return true;
    return (earlier.isNavigation || !earlier.documentId) && Date.now() - earlier.time < ERROR_PAGE_MS;
  };
  return (await declined.get())?.findLast((earlier) => earlier.origin === space.origin && covers(earlier))
    ?.response;
}

export async function forgetRefusals({ origin }: Space): Promise<void> {
  await declined.update((all) => all?.filter((earlier) => earlier.origin !== origin));
}
