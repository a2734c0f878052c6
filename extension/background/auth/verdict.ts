/** `forbidden` may be a wrong password or a right one without the right to this page. */
export type Verdict = "accepted" | "rejected" | "forbidden" | "unknown";

/** What a status says of the login that was sent; `null` when the browser will ask again or retry by itself. */
export function verdictOf(status: number, isProxy: boolean): Verdict | null {
  // A Digest challenge with `stale=true` also has this status, and the browser answers it without asking.
  if (status === 407 || (status === 401 && !isProxy)) return null;
  if (status === 403 || status === 429) return "forbidden";
  return status === 400 || status >= 500 ? "unknown" : "accepted";
}
