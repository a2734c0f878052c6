import { joinClocks, type Clock } from "../records/clock.ts";

/** For each writer, a file has every change of its steps from just past `after` up to `upTo`. */
export type StepRanges = Record<string, [after: number, upTo: number]>;

/** How far each writer's steps are held without a gap. */
export function coverageOf(files: readonly StepRanges[]): Clock {
  const covered: Record<string, number> = {};
  const ranges = files.flatMap((holds) => Object.entries(holds)).sort(([, a], [, b]) => a[0] - b[0]);
  for (const [writer, [after, upTo]] of ranges) {
    const reached = covered[writer] ?? 0;
    if (after <= reached) covered[writer] = Math.max(reached, upTo);
  }
  return covered;
}

export const lastStepsOf = (holds: StepRanges): Clock =>
  Object.fromEntries(Object.entries(holds).map(([writer, [, upTo]]) => [writer, upTo]));

export const everythingUpTo = (a: Clock, b: Clock): StepRanges =>
  Object.fromEntries(Object.entries(joinClocks(a, b)).map(([writer, upTo]) => [writer, [0, upTo]]));

const includes = (outer: StepRanges, inner: StepRanges) =>
  Object.entries(inner).every(([writer, [after, upTo]]) => {
    const range = outer[writer];
    return range !== undefined && range[0] <= after && range[1] >= upTo;
  });

/**
 * Whether `older` may be deleted once `newer` is in the folder. This is a strict order, so however many
 * devices delete at once, some file that holds each step is left.
 */
export const supersedes = (newer: StepRanges, older: StepRanges): boolean =>
  includes(newer, older) && !includes(older, newer);
