import type { Login } from "../login/login.ts";
import type { VaultRecord } from "../record/record.ts";
import { stageAttachment, sweepAttachments } from "./attachments/attachments.ts";
import type { Bytes } from "./crypto/cipher.ts";
import { catalogOf } from "./records/catalog.ts";
import { findDuplicateGroups, mergeDuplicateGroups } from "./records/duplicates.ts";
import { heldBy, recordsOf, type Entry } from "./records/entry.ts";
import { Items } from "./records/items.ts";
import { Logins } from "./records/logins.ts";
import { markRecords, type Marks } from "./records/marks.ts";
import { Records } from "./records/records.ts";
import { emptyTrash, listTrash, purgeExpiredTrash, restoreRecords, trashRecords } from "./records/trash.ts";
import type { VaultReader } from "./storage/reader.ts";
import type { Vault, VaultEvent } from "./vault.ts";

type Ids = readonly string[];

/**
 * The vaults that a person has open. Records are read and written through it, so no caller knows which vault holds
 * one. It holds the personal vault alone.
 */
export class OpenVaults {
  /** For what a person has one of: the keys and the lock, settings and other documents, sync and backups. */
  readonly personal: Vault;
  /** Records of every kind. */
  readonly records: Records;
  readonly logins: Logins;
  readonly items: Items;
  readonly #all: readonly Vault[];

  constructor(personal: Vault) {
    this.personal = personal;
    this.records = new Records(personal);
    this.logins = new Logins(personal);
    this.items = new Items(personal);
    this.#all = [personal];
  }

  get isUnlocked(): boolean {
    return this.personal.dataKey !== null;
  }

  /** Reports locking, unlocking, and each write to any of the vaults. */
  subscribe(listener: (event: VaultEvent) => void): void {
    this.personal.subscribe(listener);
  }

  /** Reads from every vault, and joins the lists. */
  async #readEach<T>(read: (reader: VaultReader) => Promise<T[]>): Promise<T[]> {
    return (await Promise.all(this.#all.map((vault) => vault.read(read)))).flat();
  }

  /** The records that are filed under these origins' sites. */
  recordsNear(origins: string[]): Promise<VaultRecord[]> {
    return this.#readEach((reader) => reader.recordsNear(origins));
  }

  loginsNear(origins: string[]): Promise<Login[]> {
    return this.#readEach((reader) => reader.loginsNear(origins));
  }

  /** Leaves out the ids that no record has. */
  recordsWith(ids: Ids): Promise<VaultRecord[]> {
    return this.#readEach(async (reader) => recordsOf(await reader.entries(ids)));
  }

  /** As `recordsWith`, with those in the trash. */
  heldWith(ids: Ids): Promise<VaultRecord[]> {
    return this.#readEach(async (reader) =>
      (await reader.entries(ids)).flatMap((entry) => heldBy(entry) ?? []),
    );
  }

  /** The records, live or in the trash, that have an attachment. */
  async attachmentOwners(digest: string): Promise<VaultRecord[]> {
    const owners = await this.#readEach(async (reader) => (await reader.fileIndex()).owners);
    return this.heldWith(owners.filter(({ digests }) => digests.includes(digest)).map(({ id }) => id));
  }

  /** Every record, live or in the trash, that asks for the primary password again. Reads the whole vault. */
  async guardedRecords(): Promise<VaultRecord[]> {
    const guarded: VaultRecord[][] = [];
    for await (const entries of this.entryBatches()) {
      guarded.push(entries.flatMap((entry) => heldBy(entry) ?? []).filter(({ reprompt }) => reprompt));
    }
    return guarded.flat();
  }

  /** Every entry, a bucket at a time, so that a large vault is never in memory at once. */
  async *entryBatches(): AsyncGenerator<Entry[]> {
    for (const vault of this.#all) {
      const buckets = await vault.read(async (reader) => reader.buckets());
      for await (const { entries } of buckets) yield entries;
    }
  }

  counts() {
    return catalogOf(this.personal).counts();
  }

  mark(ids: Ids, marks: Marks): Promise<void> {
    return markRecords(this.personal, ids, marks);
  }

  findDuplicates() {
    return findDuplicateGroups(this.personal);
  }

  mergeDuplicates(groups: readonly Ids[]): Promise<void> {
    return mergeDuplicateGroups(this.personal, groups);
  }

  moveToTrash(ids: Ids): Promise<void> {
    return trashRecords(this.personal, ids);
  }

  async listTrash() {
    await purgeExpiredTrash(this.personal);
    return listTrash(this.personal);
  }

  restore(ids: Ids) {
    return restoreRecords(this.personal, ids);
  }

  /** Without ids, everything in the trash. */
  async emptyTrash(ids?: Ids): Promise<void> {
    await emptyTrash(this.personal, ids);
    await sweepAttachments(this.personal);
  }

  /** Erases what has been in the trash too long, and the attachments that no record names. */
  async purgeExpired(): Promise<void> {
    for (const vault of this.#all) {
      await purgeExpiredTrash(vault);
      await sweepAttachments(vault);
    }
  }

  /** Stores content for a record that is about to be saved. */
  stageAttachment(digest: string, content: Bytes): Promise<void> {
    return stageAttachment(this.personal, digest, content);
  }

  async readAttachment(digest: string): Promise<Uint8Array> {
    return this.personal.files.read(digest);
  }
}
