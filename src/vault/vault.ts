import type { Device } from "../record/fields/common.ts";
import { createQueue } from "../queue.ts";
import { randomBytes, type Bytes } from "./crypto/cipher.ts";
import type { DatabaseOptions, DatabaseLocation } from "./storage/connection.ts";
import { Database } from "./storage/database.ts";
import { VaultError } from "./errors.ts";
import { Files } from "./attachments/files.ts";
import { FORMAT_DOCUMENT, migrate } from "./storage/migration.ts";
import { Keyring } from "./crypto/keyring.ts";
import { derivePasswordKey, type PasswordKey } from "./crypto/password-key.ts";
import { documentSlot } from "./storage/layout.ts";
import { VaultReader } from "./storage/reader.ts";
import { FORMAT, KEY_NAMES, type Head } from "./storage/rows.ts";
import { SlotSet, type SlotSource } from "./storage/slot-set.ts";
import { Spare, type SpareLocation } from "./storage/spare.ts";
import { isIntact, unwrapWithPassword, unwrapWithRecoveryKey } from "./crypto/wrapped-keys.ts";
import { VaultWriter, type Replacement } from "./storage/writer.ts";

export type VaultState = "absent" | "locked" | "unlocked";

export interface VaultOptions extends DatabaseOptions {
  /** The clock. Defaults to `Date.now`. */
  now?: () => number;
  /** What the history of a record calls this device. */
  deviceName?: string;
}

export type VaultEvent =
  /** `isQuick` says that a PIN or a device did it, and so that nobody has just typed the primary password. */
  | { type: "unlocked"; isQuick?: true }
  | { type: "locked" }
  /** `changedRecords` is true for a change to a record of any kind. */
  | { type: "written"; changedRecords: boolean; changedKeys: boolean };

/** For a write that nobody at this device has asked for, such as sync's. */
export const UNGUARDED = { isGuarded: false };

/** The keys, the lock and transactions. It knows how entries are stored, not what makes a login valid. */
export class Vault {
  readonly now: () => number;
  readonly #deviceName: string;
  readonly #database: Database;
  readonly #inTurn = createQueue();
  readonly #listeners: ((event: VaultEvent) => void)[] = [];
  #source: SlotSource | null = null;
  #checkWrite: ((replacements: Replacement[]) => Promise<void>) | undefined;

  /** With `locations`, the vault is kept twice, and each copy makes good what the other loses. */
  constructor(options: VaultOptions = {}, locations?: { main: DatabaseLocation; spare: SpareLocation }) {
    this.now = options.now ?? (() => Date.now());
    this.#deviceName = options.deviceName ?? "";
    this.#database = locations
      ? new Database(locations.main, new Spare(locations.spare, this.now))
      : new Database(async () => options);
  }

  subscribe(listener: (event: VaultEvent) => void): void {
    this.#listeners.push(listener);
  }

  /** From now on `check` is shown the records that each write replaces, and can refuse it by throwing. */
  guardWrites(check: (replacements: Replacement[]) => Promise<void>): void {
    this.#checkWrite = check;
  }

  get isGuarded(): boolean {
    return this.#checkWrite !== undefined;
  }

  #emit(event: VaultEvent): void {
    for (const listener of this.#listeners) listener(event);
  }

  #sourceFor(dataKey: Bytes): SlotSource {
    return { database: this.#database, keys: new Keyring(dataKey), damaged: new Set() };
  }

  #unlockedSource(): SlotSource {
    if (!this.#source) throw new VaultError("Locked");
    return this.#source;
  }

  async #head(): Promise<Head> {
    const head = await this.#database.head();
    if (!head) throw new VaultError("NoVault");
    return head;
  }

  async state(): Promise<VaultState> {
    if (this.#source) return "unlocked";
    return (await this.#database.head()) ? "locked" : "absent";
  }

  /** The data key while unlocked, for `resume` after the worker was stopped. */
  get dataKey(): Bytes | null {
    return this.#source?.keys.dataKey ?? null;
  }

  /** Each install has a data key of its own, so a hash under it names the install. */
  get device(): Device {
    return { id: this.#unlockedSource().keys.bucketHash("this device").toString(16), name: this.#deviceName };
  }

  get files(): Files {
    return new Files(this.#unlockedSource());
  }

  resume(dataKey: Bytes): void {
    this.#source = this.#sourceFor(dataKey);
  }

  #unlockWith(dataKey: Bytes, how: { isQuick?: true } = {}): void {
    if (this.#source) return;
    this.resume(dataKey);
    this.#emit({ type: "unlocked", ...how });
  }

  /** Makes and unlocks a vault. Whatever `populate` writes is part of the same commit. */
  async create(
    primary: string | PasswordKey,
    populate?: (writer: VaultWriter) => Promise<void>,
  ): Promise<{ recoveryKey: string }> {
    if (await this.#database.head()) throw new VaultError("VaultExists");
    const passwordKey = typeof primary === "string" ? await derivePasswordKey(primary) : primary;
    const dataKey = randomBytes(32);
    const writer = new VaultWriter(this.#sourceFor(dataKey));
    await writer.setPasswordKey({ ...passwordKey, setAt: this.now() });
    const recoveryKey = await writer.replaceRecoveryKey();
    await writer.setDocument(FORMAT_DOCUMENT, FORMAT);
    await populate?.(writer);
    await writer.storeContents();
    const created = await this.#database.commit({ base: null, ...(await writer.sealChanges()) });
    if (!created) throw new VaultError("VaultExists");
    this.#source = null;
    this.#unlockWith(dataKey);
    return { recoveryKey };
  }

  async #dataKeyFrom(password: string): Promise<Bytes> {
    await this.#head();
    return unwrapWithPassword(await this.#database.key("password"), password);
  }

  /** Every record can be read without it, so a failure keeps nobody out: the next unlock tries again. */
  async #migrate(): Promise<void> {
    const migrateOnce = async (writer: VaultWriter) => {
      if ((await writer.document(FORMAT_DOCUMENT)) === undefined) await migrate(writer);
    };
    await this.write(migrateOnce, UNGUARDED).catch(() => undefined);
  }

  async unlock(password: string): Promise<void> {
    this.#unlockWith(await this.#dataKeyFrom(password));
    await this.#migrate();
  }

  /** Unlocks with a data key that the caller knows to be this vault's. */
  unlockQuickly(dataKey: Bytes): void {
    this.#unlockWith(dataKey, { isQuick: true });
  }

  /** Differs between vaults, and changes whenever the primary password is set. It is no secret, and works while locked. */
  async passwordStamp(): Promise<string> {
    await this.#head();
    return (await this.#database.key("password"))?.checksum ?? "";
  }

  /** Whether a document was ever written. It works while locked, since the names of slots are no secret. */
  async hasHadDocument(name: string): Promise<boolean> {
    const [row] = await this.#database.slots([documentSlot(name)]);
    return row !== undefined;
  }

  /** Throws unless this is the primary password. Leaves the lock as it is. */
  async checkPassword(password: string): Promise<void> {
    await this.#dataKeyFrom(password);
  }

  lock(): void {
    if (!this.#source) return;
    this.#source = null;
    this.#emit({ type: "locked" });
  }

  close(): void {
    this.lock();
    this.#database.close();
  }

  async #setPassword(dataKey: Bytes, password: string): Promise<void> {
    const passwordKey = await derivePasswordKey(password);
    this.#unlockWith(dataKey);
    await this.#migrate();
    await this.write(async (writer) => {
      const setAt = Math.max(this.now(), ((await writer.passwordKey())?.setAt ?? 0) + 1);
      await writer.setPasswordKey({ ...passwordKey, setAt });
    });
  }

  async changePassword(password: string, newPassword: string): Promise<void> {
    await this.#setPassword(await this.#dataKeyFrom(password), newPassword);
  }

  async resetPassword(recoveryKey: string, newPassword: string): Promise<void> {
    await this.#head();
    const dataKey = await unwrapWithRecoveryKey(await this.#database.key("recovery"), recoveryKey);
    await this.#setPassword(dataKey, newPassword);
  }

  /** Counts commits. Pass an earlier value to `buckets` to read only what changed since. */
  async revision(): Promise<number> {
    return (await this.#head()).revision;
  }

  /** Reads without waiting for writers, so a write may land between two of the reader's calls. */
  async read<T>(work: (reader: VaultReader) => Promise<T>): Promise<T> {
    return work(new VaultReader(this.#unlockedSource()));
  }

  /** Runs a transaction, with no write beside it, and throws its changes away: a snapshot, or a preview. */
  dryRun<T>(work: (writer: VaultWriter) => Promise<T>): Promise<T> {
    return this.#inTurn(() => work(new VaultWriter(this.#unlockedSource())));
  }

  /**
   * Runs a transaction and resolves once it is on disk. `work` must not start another, and runs again
   * if a second `Vault` on the same database committed meanwhile.
   */
  write<T>(work: (writer: VaultWriter) => Promise<T>, { isGuarded = true } = {}): Promise<T> {
    return this.#inTurn(async () => {
      for (;;) {
        const source = this.#unlockedSource();
        const base = await this.#head();
        const writer = new VaultWriter(source);
        const result = await work(writer);
        if (isGuarded) await this.#checkWrite?.(writer.replacements);
        await writer.storeContents();
        const changes = await writer.sealChanges();
        if (changes.slots.length + changes.keys.length === 0) return result;
        if (!(await this.#database.commit({ base, ...changes }))) continue;

        for (const { name } of changes.slots) source.damaged.delete(name);
        this.#emit({
          type: "written",
          changedRecords: writer.changedRecords,
          changedKeys: changes.keys.length > 0,
        });
        return result;
      }
    });
  }

  /** How many stored parts are known to be damaged or lost. With `readAll`, looks at every one first. */
  async damage({ readAll = false } = {}): Promise<number> {
    const source = this.#unlockedSource();
    if (readAll) {
      const slots = new SlotSet(source);
      for await (const [name, content] of slots.scan(await slots.names())) {
        if (content !== undefined) source.damaged.delete(name);
      }
    }
    const { missing, quarantined } = await this.#database.losses();
    const keyRows = await Promise.all(KEY_NAMES.map((name) => this.#database.key(name)));
    return source.damaged.size + missing + quarantined + keyRows.filter((row) => !isIntact(row)).length;
  }

  /** When the spare copy last made a loss good. */
  restoredAt(): Promise<number | undefined> {
    return this.#database.restoredAt();
  }
}
