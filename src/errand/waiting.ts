import { siteOf } from "../url/origin.ts";
import type { Sent } from "./evidence.ts";
import { isSameName } from "./names.ts";
import type { Offer } from "./offer.ts";

/** An offer that has not been answered, and the form that it came from. */
export interface Waiting {
  sent: Sent;
  offer: Offer;
}

const isSameSite = (a: Waiting, b: Waiting) => siteOf(a.sent.origin) === siteOf(b.sent.origin);

const isSameForm = ({ sent: a }: Waiting, { sent: b }: Waiting) =>
  a.origin === b.origin && a.passwordField === b.passwordField && a.intent === b.intent;

export function isSameAccount({ offer: a }: Waiting, { offer: b }: Waiting): boolean {
  if (a.target && b.target) return a.target.id === b.target.id;
  return a.form.origin === b.form.origin && !!a.username && isSameName(a.username, b.username);
}

/** Both would store the same password for the same account, as a change and the sign-in after it do. */
function areTwins({ offer: a }: Waiting, { offer: b }: Waiting): boolean {
  const isSameLogin = !a.target || !b.target || a.target.id === b.target.id;
  const isSameUser = !a.username || !b.username || isSameName(a.username, b.username);
  return a.password === b.password && isSameLogin && isSameUser && !a.isUnchanged && !b.isUnchanged;
}

/** Which of two twins has the better evidence. */
const standing = ({ offer }: Waiting) =>
  Number(!offer.doubt) * 4 + Number(!!offer.target) * 2 + Number(!!offer.username);

/**
 * Whether a later form is another try at an earlier one that failed. What the site accepted is never dropped for a
 * different password, since the later answer may yet change.
 */
function disproves(later: Waiting, earlier: Waiting): boolean {
  const { answer, newPassword } = earlier.sent;
  if (answer === "accepted" || (newPassword && later.sent.password === newPassword)) return false;
  if (answer === "refused") return !newPassword || isSameForm(later, earlier);
  return isSameForm(later, earlier) && isSameName(later.offer.username, earlier.offer.username);
}

/** Of the offers that wait, oldest first, those that are still worth asking about. */
export function stillOpen<T extends Waiting>(all: T[]): T[] {
  return all.reduce<T[]>((open, later) => {
    const twin = open.find((earlier) => isSameSite(later, earlier) && areTwins(later, earlier));
    const isSettled = (earlier: T) =>
      earlier === twin || (isSameSite(later, earlier) && disproves(later, earlier));
    const kept = twin && standing(twin) > standing(later) ? twin : later;
    return [...open.filter((earlier) => !isSettled(earlier)), kept];
  }, []);
}
