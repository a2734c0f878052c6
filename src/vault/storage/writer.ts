import type { VaultRecord } from "../../record/record.ts";
import { siteOf } from "../../url/origin.ts";
import { otherOrigins } from "../../record/fields/addresses.ts";
import { decodeAttachment, withoutContents } from "../../record/fields/attachment.ts";
import { RecordError } from "../../record/fields/errors.ts";
import type { Commit } from "./database.ts";
import { heldBy, type Entry } from "../records/entry.ts";
import { FILE_INDEX_DOCUMENT, hasAttachments, withEntries } from "../attachments/file-index.ts";
import { Files } from "../attachments/files.ts";
import { deletedBucket, documentSlot, locationOf, isBucket, siteBucket, type Bucket } from "./layout.ts";
import { PASSWORD_KEY_DOCUMENT, VaultReader, type DatedPasswordKey } from "./reader.ts";
import type { KeyRow } from "./rows.ts";
import {
  isIntact,
  withOnlyRecoveryKey,
  wrapWithNewRecoveryKey,
  wrapWithPassword,
} from "../crypto/wrapped-keys.ts";

const linkedSitesOf = (entry: Entry | undefined) => [
  ...new Set(otherOrigins(entry?.record ?? {}).map(siteOf)),
];

/** A stored record, live or in the trash, and what a transaction leaves in its place. */
export interface Replacement {
  before: VaultRecord;
  after: VaultRecord | undefined;
  /** It was live, and no longer is. */
  isDeleted: boolean;
}

/** A transaction. Its changes are seen by its own reads, and stored together or not at all. Await each call. */
export class VaultWriter extends VaultReader {
  readonly #keyRows: KeyRow[] = [];
  readonly #damagedKeyRows: KeyRow[] = [];
  readonly #changes = new Map<string, { stored: Entry | undefined; latest: Entry }>();
  readonly #contents = new Map<string, { data: string; size: number }>();

  /** The record without the content of its attachments, which is stored just before the commit. */
  takeContents<T extends VaultRecord>(record: T): T {
    for (const { digest, data, size } of record.attachments ?? []) {
      if (data !== undefined) this.#contents.set(digest, { data, size });
    }
    return withoutContents(record);
  }

  #withoutContents(entry: Entry): Entry {
    return entry.record?.attachments ? { ...entry, record: this.takeContents(entry.record) } : entry;
  }

  /** Comes before the commit, so that a crash may leave content without a record, but never the reverse. */
  async storeContents(): Promise<void> {
    for (const [digest, { data, size }] of this.#contents) {
      const content = decodeAttachment(data);
      if (content.length !== size) throw new RecordError("IllegalFieldValue", "attachments");
      await new Files(this.source).write(digest, content);
    }
  }

  /** Only an id's first `put` finds what was stored before this transaction. */
  #noteReplacements(previous: (Entry | undefined)[], entries: Map<string, Entry>): void {
    const stored = new Map(previous.map((entry) => [entry?.id, entry]));
    for (const [id, latest] of entries)
      this.#changes.set(id, { stored: stored.get(id), ...this.#changes.get(id), latest });
  }

  get replacements(): Replacement[] {
    return [...this.#changes.values()].flatMap(({ stored, latest }) => {
      const before = heldBy(stored);
      const isDeleted = Boolean(stored?.record) && !latest.record;
      return before ? [{ before, after: heldBy(latest), isDeleted }] : [];
    });
  }

  /** Stores entries as given, replacing those with the same ids. */
  async put(given: readonly Entry[]): Promise<void> {
    const { keys } = this.source;
    const entries = new Map(given.map((entry) => [entry.id, this.#withoutContents(entry)]));
    const ids = [...entries.keys()];
    const located = await this.locate(ids);
    const previous = await this.entries(ids.filter((id, index) => located[index]?.locator.has(id)));

    this.#noteReplacements(previous, entries);

    if (given.some(hasAttachments) || previous.some(hasAttachments)) {
      await this.setDocument(FILE_INDEX_DOCUMENT, withEntries(await this.fileIndex(), entries));
    }

    const additions = new Map<string, Bucket>();
    const additionsTo = (name: string) => {
      const bucket = additions.get(name) ?? { entries: [], links: [] };
      additions.set(name, bucket);
      return bucket;
    };
    for (const site of previous.flatMap(linkedSitesOf)) additionsTo(siteBucket(keys, site));

    const movedLocators = new Map<string, Map<string, string>>();
    for (const [index, entry] of [...entries.values()].entries()) {
      const { id, record } = entry;
      const { site, bucket: home } = record
        ? locationOf(keys, record)
        : { site: "", bucket: deletedBucket(keys, id) };
      additionsTo(home).entries.push({ site, entry });
      for (const linked of linkedSitesOf(entry))
        additionsTo(siteBucket(keys, linked)).links.push({ site: linked, id });

      const { name, locator } = located[index] as (typeof located)[number];
      const formerLocation = locator.get(id);
      if (formerLocation !== undefined) additionsTo(formerLocation);
      if (formerLocation !== home || this.slots.get(name) === undefined)
        movedLocators.set(name, locator.set(id, home));
    }

    await this.slots.load(additions.keys());
    for (const [name, added] of additions) {
      const { entries: filed, links } = this.bucket(name);
      this.slots.set(name, {
        entries: filed.filter(({ entry }) => !entries.has(entry.id)).concat(added.entries),
        links: links.filter(({ id }) => !entries.has(id)).concat(added.links),
      } satisfies Bucket);
    }
    for (const [name, locator] of movedLocators) this.slots.set(name, [...locator]);
  }

  /** `undefined` removes the document. */
  async setDocument(name: string, value: unknown): Promise<void> {
    await this.slots.load([documentSlot(name)]);
    this.slots.set(documentSlot(name), value ?? null);
  }

  async #setKeyRow(row: KeyRow): Promise<void> {
    const replaced = await this.source.database.key(row.name);
    if (replaced && !isIntact(replaced)) this.#damagedKeyRows.push(replaced);
    this.#keyRows.push(row);
  }

  /** Changes the primary password. The key is kept inside the vault so that sync can pass the change on. */
  async setPasswordKey(passwordKey: DatedPasswordKey): Promise<void> {
    await this.#setKeyRow(await wrapWithPassword(this.source.keys.dataKey, passwordKey));
    await this.setDocument(PASSWORD_KEY_DOCUMENT, passwordKey);
  }

  /** With `keepsOld`, earlier keys work too until one is confirmed. */
  async replaceRecoveryKey({ keepsOld = false } = {}): Promise<string> {
    const old = keepsOld ? await this.source.database.key("recovery") : undefined;
    const { row, recoveryKey } = await wrapWithNewRecoveryKey(this.source.keys.dataKey, old);
    await this.#setKeyRow(row);
    return recoveryKey;
  }

  /** Ends every other recovery key. */
  async confirmRecoveryKey(recoveryKey: string): Promise<void> {
    await this.#setKeyRow(await withOnlyRecoveryKey(await this.source.database.key("recovery"), recoveryKey));
  }

  get changedRecords(): boolean {
    return this.slots.changedNames.some(isBucket);
  }

  async sealChanges(): Promise<Omit<Commit, "base">> {
    const changes = await this.slots.sealChanges();
    return { ...changes, keys: this.#keyRows, quarantine: [...changes.quarantine, ...this.#damagedKeyRows] };
  }
}
