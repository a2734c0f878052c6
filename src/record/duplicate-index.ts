import { DuplicateIndex } from "../login/duplicate-index.ts";
import { isLogin, type Item, type VaultRecord } from "./record.ts";
import { contentKey } from "./merge.ts";

/** A copy in another folder, or in the archive, may be there on purpose. */
const keyWithPlace = (item: Item) => JSON.stringify([item.folder ?? "", !item.archived]) + contentKey(item);

/** Finds, among many records of any kind, those that are to be merged. */
export class DuplicateFinder<T> {
  readonly #logins = new DuplicateIndex<T>();
  readonly #items = new Map<string, T>();

  add(record: VaultRecord, value: T): void {
    if (isLogin(record)) this.#logins.add(record, value);
    else this.#items.set(keyWithPlace(record), value);
  }

  /** Removes the record's duplicate and returns its value. */
  take(record: VaultRecord): T | undefined {
    if (isLogin(record)) return this.#logins.take(record);
    const key = keyWithPlace(record);
    const value = this.#items.get(key);
    this.#items.delete(key);
    return value;
  }
}
