import type { Summary } from "../record/summary.ts";

export const isSameName = (a: string, b: string): boolean => a.toLowerCase() === b.toLowerCase();

export const isEmail = (name: string): boolean => /^[^\s@]+@[^\s@]+$/.test(name);

/** One account may go by an email address, a username and a full name, but not by two of a sort. */
export function areRivals(a: string, b: string): boolean {
  const isComparable = [a, b].every((name) => /^\S+$/.test(name)) && isEmail(a) === isEmail(b);
  return isComparable && !couldStandFor(a, b) && !couldStandFor(b, a);
}

/** Whether a name on a page, perhaps veiled as `a***n@mail.example`, could be this username. */
export function couldStandFor(shown: string, username: string): boolean {
  const [start = "", ...rest] = shown.toLowerCase().split(/[*•●…]+/);
  const name = username.toLowerCase();
  const end = rest.at(-1);
  if (end === undefined) return name === start;
  return name.startsWith(start) && name.endsWith(end) && rest.every((part) => name.includes(part));
}

/** The usernames that are in use at the most origins, with how many. Equals keep their order. */
export function commonNames(logins: readonly Summary[]): { name: string; uses: number }[] {
  const names = new Map<string, { name: string; origins: Set<string> }>();
  for (const { username, origin, archived, reprompt } of logins) {
    if (!username || archived || reprompt) continue;
    const known = names.get(username.toLowerCase()) ?? { name: username, origins: new Set() };
    names.set(username.toLowerCase(), known);
    known.origins.add(origin);
  }
  return [...names.values()]
    .map(({ name, origins }) => ({ name, uses: origins.size }))
    .sort((a, b) => b.uses - a.uses);
}
