import { areDuplicates } from "../../record/duplicate-index.ts";
import { checkUnchangedSince, editAndLog, touch } from "../../record/edit.ts";
import { checkDepth, checkLength, checkLimits } from "../../record/limits.ts";
import { descriptionOf, isLogin, kindOf, type Kind, type VaultRecord } from "../../record/record.ts";
import { KeystileError } from "../../errors.ts";
import { sameJson } from "../../json.ts";
import { RecordError } from "../../record/fields/errors.ts";
import { withDisplayOrigin, type Login, type StoredLogin } from "../../login/login.ts";
import { addRecords, countAdditions, newId, type AddCounts } from "./additions.ts";
import { catalogOf, type SearchOptions, type SearchResult } from "./catalog.ts";
import { deletedEntry, editedEntry, newEntry, type Entry } from "./entry.ts";
import { VaultError } from "../errors.ts";
import type { VaultReader } from "../storage/reader.ts";
import type { Vault } from "../vault.ts";
import type { VaultWriter } from "../storage/writer.ts";

/** Which kinds of record a store shows. */
export type Scope = "logins" | "items" | "all";

/** A record as it leaves the store. */
export type Stored<T extends VaultRecord> = T extends Login ? StoredLogin : T;

const stored = <T extends VaultRecord>(record: T) =>
  (isLogin(record) ? withDisplayOrigin(record) : record) as Stored<T>;

const isInScope = (kind: Kind, scope: Scope) =>
  scope === "all" || (kind === "login") === (scope === "logins");

export async function liveEntry<T extends VaultRecord>(reader: VaultReader, id: string, scope: Scope) {
  const entry = await reader.entry(id);
  if (entry?.record && isInScope(kindOf(entry.record), scope)) return entry as Entry & { record: T };
  if (!entry && reader.sawDamage) throw new VaultError("Damaged");
  throw new RecordError(scope === "items" ? "NoSuchItem" : "NoSuchLogin", "id");
}

/** `before` is the record's stored version: an edit is not refused for a duplicate that it already had. */
async function checkNoDuplicate(
  reader: VaultReader,
  record: VaultRecord,
  before?: VaultRecord,
): Promise<void> {
  const isNewDuplicate = (other: VaultRecord) =>
    other.id !== record.id && areDuplicates(other, record) && !(before && areDuplicates(other, before));
  const duplicate = (await reader.recordsLike([record])).find(isNewDuplicate);
  if (duplicate?.archived)
    throw new KeystileError(
      "DuplicateLogin",
      "The username is already saved for this origin and target, in the archive.",
      "archived",
    );
  if (duplicate) throw new RecordError("DuplicateLogin", "username");
}

/** The records of an unlocked vault. Every write is on disk when its promise resolves. */
export class Records<T extends VaultRecord = VaultRecord> {
  readonly #vault: Vault;
  readonly #scope: Scope;

  constructor(vault: Vault, scope: Scope = "all") {
    this.#vault = vault;
    this.#scope = scope;
  }

  /** Checks a record against the rest of the vault, and hands its attachments' content to the writer. */
  async #admit(writer: VaultWriter, record: T, before?: T): Promise<T> {
    if (descriptionOf(record).isUnique) await checkNoDuplicate(writer, record, before);
    const known = new Set(before?.attachments?.map(({ digest }) => digest));
    const named = record.attachments?.filter(({ digest, data }) => data === undefined && !known.has(digest));
    const missing = named ? await this.#vault.files.missing(named.map(({ digest }) => digest)) : [];
    if (missing.length > 0) throw new RecordError("NoSuchAttachment", "attachments");
    return writer.takeContents(record);
  }

  protected addValid(given: T): Promise<Stored<T>> {
    const id = given.id || newId();
    return this.#vault.write(async (writer) => {
      checkLimits(given);
      const entry = await writer.entry(id);
      const isTaken = entry?.record ?? (entry?.trash && kindOf(entry.trash) !== kindOf(given));
      if (isTaken) throw new RecordError("DuplicateLogin", "id");
      const record = await this.#admit(writer, { ...given, id });
      await writer.put([entry ? editedEntry(entry, record, this.#vault.now()) : newEntry(record)]);
      return stored(record);
    });
  }

  protected async addManyValid(records: readonly T[]): Promise<AddCounts> {
    for (const record of records) checkLimits(record);
    // A program cannot be asked for the password, and one guarded duplicate must not fail all the rest.
    const options = { sparesGuarded: this.#vault.isGuarded };
    return countAdditions(
      await this.#vault.write((writer) => addRecords(writer, records, this.#vault.now(), options)),
    );
  }

  async get(id: string): Promise<Stored<T>> {
    const read = (reader: VaultReader) => liveEntry<T>(reader, id, this.#scope);
    // A write may have moved the record between the reads of its locator and its bucket.
    const { record } = await this.#vault.read(read).catch(() => this.#vault.dryRun(read));
    return stored<T>(record);
  }

  #edit(id: string, change: (record: T, now: number, writer: VaultWriter) => Promise<T> | T) {
    return this.#vault.write(async (writer) => {
      const entry = await liveEntry<T>(writer, id, this.#scope);
      const now = this.#vault.now();
      const record = await change(entry.record, now, writer);
      if (!sameJson(record, entry.record)) await writer.put([editedEntry(entry, record, now)]);
      return stored(record);
    });
  }

  /** With `base`, the record as the editor loaded it, refuses to overwrite a field changed since. */
  update(id: string, changes: object, base?: object): Promise<Stored<T>> {
    return this.#edit(id, (record, now, writer) => {
      checkDepth(changes);
      if (base) checkUnchangedSince(record, base, changes);
      const edited = editAndLog(record, changes, now, this.#vault.device);
      checkLength(edited, record);
      return this.#admit(writer, edited, record);
    });
  }

  /** Counts one use. */
  touch(id: string): Promise<Stored<T>> {
    return this.#edit(id, touch);
  }

  /** Moves the record to the trash. */
  remove(id: string): Promise<void> {
    return this.#vault.write(async (writer) => {
      await writer.put([deletedEntry(await liveEntry(writer, id, this.#scope), this.#vault.now())]);
    });
  }

  search(query = "", options: SearchOptions = {}): Promise<SearchResult> {
    const scope = this.#scope;
    return catalogOf(this.#vault).search(query, options, ({ kind }) => isInScope(kind ?? "login", scope));
  }

  /** Every record, with its secrets. */
  async list(): Promise<Stored<T>[]> {
    const all = await this.#vault.dryRun((reader) => reader.allRecords());
    return all.filter((record): record is T => isInScope(kindOf(record), this.#scope)).map(stored);
  }
}
