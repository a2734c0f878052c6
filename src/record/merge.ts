import { canonicalJson, compareText } from "../json.ts";
import { mergeCommon } from "./fields/merge.ts";
import { mergeDuplicates } from "../login/merge.ts";
import { isLogin, type EarlierValue, type Item, type VaultRecord } from "./record.ts";
import { fieldValue, specOf } from "./kinds/index.ts";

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

/** Equal for two copies of one item, however each is filed or marked. Two notes that differ at all are two. */
export function contentKey(item: Item): string {
  const { fields, identifiedBy } = specOf(item.kind);
  const own = (identifiedBy ?? fields.map(({ name }) => name)).map((name) => fieldValue(item, name) ?? "");
  if (identifiedBy) return canonicalJson([item.kind, own]);
  const { kind, title, notes = "", customFields = [], attachments = [] } = item;
  const files = attachments.map(({ name, digest }) => [name, digest]);
  return canonicalJson([kind, own, title, notes, customFields, files]);
}

/** Merges two copies of one item. Where both have a value for one field, `winner`'s stands. */
export function mergeItems(winner: Item, loser: Item): Item {
  const merged = mergeCommon(winner, loser);
  merged.timeChanged = Math.max(winner.timeChanged, loser.timeChanged);
  if (loser.history) merged.history = mergeEarlierValues([...(winner.history ?? []), ...loser.history]);
  if (merged.kind === "passkey" && loser.kind === "passkey")
    merged.counter = Math.max(merged.counter, loser.counter);
  return merged;
}

/** One record from two duplicates of any kind, the same in either order. */
export function mergeRecords(a: VaultRecord, b: VaultRecord): VaultRecord {
  if (isLogin(a) || isLogin(b)) return mergeDuplicates({ ...a }, { ...b });
  const order = b.timeChanged - a.timeChanged || compareText(canonicalJson(b), canonicalJson(a));
  return order <= 0 ? mergeItems(a, b) : mergeItems(b, a);
}
