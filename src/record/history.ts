import { compareText } from "../json.ts";
import { mergeHistory } from "../login/merge.ts";
import { withinLimits } from "./history-size.ts";
import { descriptionOf, isLogin, shownFields, type EarlierValue, type VaultRecord } from "./record.ts";

/** Each earlier value once, newest first, as far as there is room. */
export function mergeEarlierValues(earlier: readonly EarlierValue[]): EarlierValue[] {
  const byContent = (a: EarlierValue, b: EarlierValue) =>
    compareText(a.field, b.field) || compareText(a.value, b.value);
  const newest = new Map<string, EarlierValue>();
  for (const old of earlier.toSorted((a, b) => b.time - a.time || byContent(a, b))) {
    const key = JSON.stringify([old.field, old.value]);
    if (!newest.has(key)) newest.set(key, old);
  }
  return withinLimits([...newest.values()], ({ field }) => field);
}

/** The values that go to the history when they are replaced. */
function followedValues(record: VaultRecord): Omit<EarlierValue, "time">[] {
  const { follows, isText } = descriptionOf(record);
  const secrets = shownFields(record).flatMap(({ spec, value }) =>
    spec.secret ? { field: spec.name, value } : [],
  );
  if (follows) return secrets.filter(({ field }) => field === follows);
  const masked = record.customFields?.filter(({ hidden, value }) => hidden && value) ?? [];
  return [
    ...secrets,
    ...masked.map(({ name, value }) => ({ field: name, value })),
    ...(isText && record.notes ? [{ field: "notes", value: record.notes }] : []),
  ];
}

/** What `before` has for the history, now that `after` takes its place. */
export function replacedValues(before: VaultRecord, after: VaultRecord, time: number): EarlierValue[] {
  const kept = followedValues(after);
  return followedValues(before)
    .filter((old) => !kept.some(({ field, value }) => field === old.field && value === old.value))
    .map((old) => ({ ...old, time }));
}

/** A record's history in one form. A login stores it as `{ password, time }`, which is public. */
export const earlierValuesOf = (record: VaultRecord): EarlierValue[] =>
  isLogin(record)
    ? (record.history ?? []).map(({ password, ...rest }) => ({ ...rest, field: "password", value: password }))
    : (record.history ?? []);

function setHistory(record: VaultRecord, earlier: readonly EarlierValue[]): void {
  if (isLogin(record)) {
    const passwords = earlier.map(({ field, value, ...rest }) => ({ ...rest, password: value }));
    record.history = withinLimits(mergeHistory(record.password, passwords), () => "password", Infinity);
  } else record.history = mergeEarlierValues(earlier);
}

export function addToHistory(record: VaultRecord, added: readonly EarlierValue[]): void {
  if (added.length > 0) setHistory(record, [...added, ...earlierValuesOf(record)]);
}

/** Released builds set no bound on its size. */
export function trimHistory(record: VaultRecord): void {
  if (record.history) setHistory(record, earlierValuesOf(record));
}
