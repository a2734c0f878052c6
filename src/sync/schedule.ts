const MINUTE = 60_000;
const USUAL_DELAY_MS = 5 * MINUTE;
const LONGEST_DELAY_MS = 60 * MINUTE;

/** How long until the next round, after this many have failed in a row: 1, 2, 4… minutes, up to an hour. */
export const nextRoundDelay = (failures: number): number =>
  failures === 0 ? USUAL_DELAY_MS : Math.min(MINUTE * 2 ** (failures - 1), LONGEST_DELAY_MS);

/** A server's `Retry-After` is obeyed up to a day, so that a mistake there cannot stop sync for good. */
export const LONGEST_ASKED_WAIT_MS = 24 * 60 * MINUTE;
