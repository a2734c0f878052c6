import type { Outcome } from "./sign-in.ts";

const REDIRECTS = [301, 302, 303, 307, 308];

/** What a status says of the login that was sent; nothing while the browser may yet ask again or retry by itself. */
export function outcomeOf(
  status: number,
  { isProxy, isFinal }: { isProxy: boolean; isFinal: boolean },
): Outcome | undefined {
  // A Digest challenge with `stale=true` also has this status, and the browser answers it without asking.
  if (status === (isProxy ? 407 : 401)) return isFinal ? "rejected" : undefined;
  // Some servers answer a wrong password so, and it must neither be saved unasked nor sent again.
  if (status === 403 || status === 429) return "rejected";
  if (status === 407) return isFinal ? "unknown" : undefined;
  if (!isProxy && REDIRECTS.includes(status)) return "redirected";
  return status === 400 || status >= 500 ? "unknown" : "accepted";
}
