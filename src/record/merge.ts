import { canonicalJson, compareText } from "../json.ts";
import type { Login, LoginInput } from "../login/login.ts";
import { fixup } from "../login/validate.ts";
import { addChanges, changesOf, valuesGone } from "./change-log.ts";
import type { Change } from "./fields/common.ts";
import { mergeCommon } from "./fields/merge.ts";
import { addToHistory, earlierValuesOf, replacedValues } from "./history.ts";
import { changeTimeOf, descriptionOf, keepHighest, type VaultRecord } from "./record.ts";

/** Merges two valid records of one kind. Where both have a value for one field, `winner`'s stands. */
export function mergeInto<T extends VaultRecord>(winner: T, loser: T): T {
  const merged = mergeCommon(winner, loser);
  keepHighest(merged, loser);
  descriptionOf(winner).mergeOwnFields?.(merged, winner, loser);
  addToHistory(merged, [...earlierValuesOf(loser), ...replacedValues(loser, merged, changeTimeOf(loser))]);
  if (loser.changeLog) addChanges(merged, [...changesOf(winner), ...changesOf(loser)]);
  return merged;
}

/** One record from two duplicates. Ties fall to their content, so their order never matters. */
export function mergeRecords<T extends VaultRecord>(a: T, b: T): T {
  const precedence = descriptionOf(a).precedence?.(a, b) ?? changeTimeOf(b) - changeTimeOf(a);
  const order = precedence || compareText(canonicalJson(b), canonicalJson(a));
  return order <= 0 ? mergeInto(a, b) : mergeInto(b, a);
}

/** `mergeRecords` where nobody chose to merge. A password or an address that loses is marked as a conflict. */
export function mergeUnasked<T extends VaultRecord>(a: T, b: T): T {
  const merged = mergeRecords(a, b);
  const lost = [a, b].flatMap((record) =>
    valuesGone(record, merged)
      .filter(({ field }) => field === "password" || field === "url")
      .map(({ field, value }): Change => ({ field, value, time: changeTimeOf(record), conflict: true })),
  );
  addChanges(merged, lost);
  return merged;
}

/**
 * One login from two duplicates, the same in either order. The more recently changed password wins,
 * unless it alone is archived or has expired.
 */
export const mergeDuplicates = (a: LoginInput, b: LoginInput): Login => mergeRecords(fixup(a), fixup(b));
