import type { Change } from "./fields/common.ts";

/** A history travels with its record, so its size is bounded. The sizes are in characters. */
export const HISTORY_LIMITS = {
  valuesPerField: 20,
  size: 256_000,
  /** Further room for each field's last value, so that the latest edit of a long note can always be undone. */
  sizeOfLatest: 2_000_000,
};

/** How long the content of a removed attachment is kept. */
export const REMOVED_FILE_LIFETIME_MS = 30 * 24 * 60 * 60 * 1000;

export const isExpiredFile = ({ field, time }: Change, now: number): boolean =>
  field === "attachments" && now - time > REMOVED_FILE_LIFETIME_MS;

/** The entries that fit, of those given newest first. */
export function withinLimits<T>(
  newestFirst: readonly T[],
  fieldOf: (entry: T) => string,
  valuesPerField = HISTORY_LIMITS.valuesPerField,
): T[] {
  const counts = new Map<string, number>();
  let [size, sizeOfLatest] = [0, 0];
  return newestFirst.filter((entry) => {
    const field = fieldOf(entry);
    const newer = counts.get(field) ?? 0;
    counts.set(field, newer + 1);
    const { length } = JSON.stringify(entry);
    if (newer === 0 && sizeOfLatest < HISTORY_LIMITS.sizeOfLatest) sizeOfLatest += length;
    else if (newer < valuesPerField && size + length <= HISTORY_LIMITS.size) size += length;
    else return false;
    return true;
  });
}
