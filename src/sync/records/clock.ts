/** A number for each key that only ever rises: a version vector, or counts of uses. */
export type Clock = Readonly<Record<string, number>>;

export function joinClocks(a: Clock, b: Clock): Clock {
  const joined = { ...a };
  for (const [key, count] of Object.entries(b)) joined[key] = Math.max(joined[key] ?? 0, count);
  return joined;
}

/** Whether `a` has seen all that `b` has. */
export const covers = (a: Clock, b: Clock): boolean =>
  Object.entries(b).every(([key, count]) => (a[key] ?? 0) >= count);

export const isEmpty = (clock: Clock): boolean => Object.keys(clock).length === 0;

export const total = (counts: Clock): number =>
  Math.min(
    Object.values(counts).reduce((sum, count) => sum + count, 0),
    Number.MAX_SAFE_INTEGER,
  );
