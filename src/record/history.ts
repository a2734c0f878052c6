import { compareText } from "../json.ts";
import { mergeHistory } from "../login/merge.ts";
import { descriptionOf, isLogin, shownFields, type EarlierValue, type VaultRecord } from "./record.ts";

const KEPT_PER_FIELD = 20;

/** Each earlier value once, newest first, and no more than a field's share. */
export function mergeEarlierValues(earlier: readonly EarlierValue[]): EarlierValue[] {
  const keptValues = new Map<string, Set<string>>();
  const kept: EarlierValue[] = [];
  const byContent = (a: EarlierValue, b: EarlierValue) =>
    compareText(a.field, b.field) || compareText(a.value, b.value);
  for (const old of earlier.toSorted((a, b) => b.time - a.time || byContent(a, b))) {
    const values = keptValues.get(old.field) ?? new Set();
    if (values.has(old.value) || values.size >= KEPT_PER_FIELD) continue;
    keptValues.set(old.field, values.add(old.value));
    kept.push(old);
  }
  return kept;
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

export function addToHistory(record: VaultRecord, added: readonly EarlierValue[]): void {
  if (added.length === 0) return;
  const earlier = [...added, ...earlierValuesOf(record)];
  if (isLogin(record)) {
    const passwords = earlier.map(({ field, value, ...rest }) => ({ ...rest, password: value }));
    record.history = mergeHistory(record.password, passwords);
  } else record.history = mergeEarlierValues(earlier);
}
