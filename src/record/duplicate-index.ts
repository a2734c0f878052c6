import { canonicalJson } from "../json.ts";
import type { DuplicateKeys } from "./kinds/description.ts";
import { descriptionOf, fieldValue, kindOf, originOf, type VaultRecord } from "./record.ts";

/** Equal for two copies of one item, however each is filed or marked. Two notes that differ at all are two. */
function contentKey(record: VaultRecord): string {
  const { fields, identifiedBy } = descriptionOf(record);
  const own = (identifiedBy ?? fields.map(({ name }) => name)).map((name) => fieldValue(record, name) ?? "");
  if (identifiedBy) return canonicalJson([kindOf(record), own]);
  const { title, notes = "", customFields = [], attachments = [] } = record;
  const files = attachments.map(({ name, digest }) => [name, digest]);
  // Earlier releases dropped empty fields on import, and the same file must not double what they stored.
  const filled = customFields.filter(({ value }) => value !== "");
  return canonicalJson([kindOf(record), own, title, notes, filled, files]);
}

/** Among several copies, the one with the record's own id is the closest. */
export function keysInAnyFolder(record: VaultRecord): DuplicateKeys {
  const ownKeys = descriptionOf(record).duplicateKeys?.(record);
  if (ownKeys) return ownKeys;
  const key = contentKey(record);
  const keys = [key + record.id, key];
  return { own: keys, searched: keys };
}

/** A copy in another folder, or in the archive, may be there on purpose. */
function keysInOwnFolder(record: VaultRecord): DuplicateKeys {
  const keys = keysInAnyFolder(record);
  if (descriptionOf(record).isUnique) return keys;
  const folder = JSON.stringify([record.folder ?? "", !record.archived]);
  return { own: keys.own.map((key) => folder + key), searched: keys.searched.map((key) => folder + key) };
}

export function areDuplicates(a: VaultRecord, b: VaultRecord): boolean {
  const { own } = keysInOwnFolder(a);
  return keysInOwnFolder(b).searched.some((key) => own.includes(key));
}

function append(lists: Map<string, VaultRecord[]>, key: string, record: VaultRecord): void {
  const list = lists.get(key);
  if (list) list.push(record);
  else lists.set(key, [record]);
}

/** Finds duplicates among many records of any kind without comparing each with each. */
export class DuplicateIndex<T> {
  readonly #keysOf: (record: VaultRecord) => DuplicateKeys;
  readonly #lists = new Map<string, VaultRecord[]>();
  readonly #values = new Map<VaultRecord, T>();
  /** By origin. Most origins have one record, whose keys need never be worked out. */
  readonly #unlisted = new Map<string, VaultRecord[]>();

  constructor(keysOf = keysInOwnFolder) {
    this.#keysOf = keysOf;
  }

  add(record: VaultRecord, value: T): void {
    this.#values.set(record, value);
    append(this.#unlisted, originOf(record), record);
  }

  /** Removes the record's closest duplicate and returns its value. Of equally close ones, the last added. */
  take(record: VaultRecord): T | undefined {
    const unlisted = this.#unlisted.get(originOf(record));
    if (!unlisted) return undefined;
    for (const added of unlisted.splice(0)) {
      for (const key of this.#keysOf(added).own) append(this.#lists, key, added);
    }
    for (const key of this.#keysOf(record).searched) {
      const list = this.#lists.get(key);
      // A record that was taken stays on its other lists until it is met there.
      for (let candidate = list?.pop(); candidate; candidate = list?.pop()) {
        const value = this.#values.get(candidate);
        if (this.#values.delete(candidate)) return value;
      }
    }
    return undefined;
  }
}
