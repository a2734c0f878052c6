import { isLogin, originOf, type Card, type Identity, type VaultRecord } from "../../record/record.ts";
import type { Login } from "../../login/login.ts";
import { recordsOf, type Entry } from "../records/entry.ts";
import { FILE_INDEX_DOCUMENT, ownersAmong, type FileIndex } from "../attachments/file-index.ts";
import {
  DELETED_BUCKET_NAMES,
  documentSlot,
  locationOf,
  isBucket,
  isFiledBySite,
  locatorSlot,
  possibleSitesOf,
  SITE_BUCKETS,
  siteBucket,
  WALLET_BUCKET_NAMES,
  type Bucket,
  type FiledEntry,
  type Locator,
} from "./layout.ts";
import type { PasswordKey } from "../crypto/password-key.ts";
import { SlotSet, type SlotSource } from "./slot-set.ts";

export const PASSWORD_KEY_DOCUMENT = "password-key";

export interface DatedPasswordKey extends PasswordKey {
  /** When this became the primary password. */
  setAt: number;
}

const entriesIn = (bucket: unknown) =>
  (bucket as Bucket | undefined)?.entries.map(({ entry }) => entry) ?? [];

/** The reading half of a transaction. Treat what it returns as immutable. */
export class VaultReader {
  protected readonly source: SlotSource;
  protected readonly slots: SlotSet;
  readonly #locators = new Map<string, Map<string, string>>();

  /** Each costs a keyed hash, and a write asks about its ids more than once. */
  readonly #locatorNames = new Map<string, string>();

  constructor(source: SlotSource) {
    this.source = source;
    this.slots = new SlotSet(source);
  }

  /** True once a read met a damaged slot, which it took for empty. */
  get sawDamage(): boolean {
    return this.slots.sawDamage;
  }

  protected bucket(name: string): Bucket {
    return (this.slots.get(name) as Bucket | undefined) ?? { entries: [], links: [] };
  }

  /** Locators only repeat what the buckets hold, so a damaged or lost one is worked out again. */
  async #rebuildLocators(rebuilt: Map<string, Map<string, string>>): Promise<void> {
    for await (const { name, entries } of this.buckets()) {
      for (const { id } of entries) rebuilt.get(locatorSlot(this.source.keys, id))?.set(id, name);
    }
  }

  #locatorName(id: string): string {
    const name = this.#locatorNames.get(id) ?? locatorSlot(this.source.keys, id);
    this.#locatorNames.set(id, name);
    return name;
  }

  /** For each id, its locator's name and live contents. */
  protected async locate(ids: readonly string[]) {
    const names = ids.map((id) => this.#locatorName(id));
    const unread = [...new Set(names)].filter((name) => !this.#locators.has(name));
    await this.slots.load(unread);

    const read = new Map(unread.map((name) => [name, new Map(this.slots.get(name) as Locator | undefined)]));
    const empty = unread.filter((name) => this.slots.get(name) === undefined);
    const mayBeLost = empty.length > 0 && (await this.source.database.losses()).missing > 0;
    const broken = new Set(empty.filter((name) => mayBeLost || this.slots.isDamaged(name)));
    if (broken.size > 0) await this.#rebuildLocators(new Map([...read].filter(([name]) => broken.has(name))));
    for (const [name, locator] of read) if (!this.#locators.has(name)) this.#locators.set(name, locator);

    return names.map((name) => ({ name, locator: this.#locators.get(name) as Map<string, string> }));
  }

  /** The entries with these ids, deleted ones too. One call for many ids is far quicker than many calls. */
  async entries(ids: readonly string[]): Promise<(Entry | undefined)[]> {
    const located = await this.locate(ids);
    const buckets = new Set(ids.flatMap((id, index) => located[index]?.locator.get(id) ?? []));
    await this.slots.load(buckets);
    const held = [...buckets].flatMap((name) => entriesIn(this.bucket(name)));
    const byId = new Map(held.map((entry) => [entry.id, entry]));
    return ids.map((id) => byId.get(id));
  }

  async entry(id: string): Promise<Entry | undefined> {
    return (await this.entries([id]))[0];
  }

  /** The logins, accounts and passkeys of these origins' sites, or used there too. They still need matching. */
  async recordsNear(origins: readonly string[]): Promise<VaultRecord[]> {
    const sites = new Set(origins.flatMap(possibleSitesOf));
    const names = new Set([...sites].map((site) => siteBucket(this.source.keys, site)));
    await this.slots.load(names);
    const buckets = [...names].map((name) => this.bucket(name));
    const isNear = ({ site }: { site: string }) => sites.has(site);

    const filed = buckets.flatMap(({ entries }) => entries.filter(isNear)).map(({ entry }) => entry);
    const linkedIds = buckets.flatMap(({ links }) => links.filter(isNear)).map(({ id }) => id);
    const records = recordsOf([...filed, ...(await this.entries(linkedIds))]);
    return [...new Map(records.map((record) => [record.id, record])).values()];
  }

  async loginsNear(origins: readonly string[]): Promise<Login[]> {
    return (await this.recordsNear(origins)).filter(isLogin);
  }

  async #entriesOf(buckets: string[]): Promise<Entry[]> {
    await this.slots.load(buckets);
    return buckets.flatMap((name) => entriesIn(this.bucket(name)));
  }

  /** Every card and identity. */
  async wallet(): Promise<(Card | Identity)[]> {
    return recordsOf(await this.#entriesOf(WALLET_BUCKET_NAMES)) as (Card | Identity)[];
  }

  /** The records saved for exactly these origins. */
  async recordsAt(origins: ReadonlySet<string>): Promise<VaultRecord[]> {
    const isThere = (record: VaultRecord) => isFiledBySite(record) && origins.has(originOf(record));
    if (origins.size < SITE_BUCKETS) return (await this.recordsNear([...origins])).filter(isThere);
    // So many sites are in most buckets, and reading all is quicker than working out which.
    const found: VaultRecord[][] = [];
    for await (const { entries } of this.buckets()) found.push(recordsOf(entries).filter(isThere));
    return found.flat();
  }

  /** The stored records that have the origin of one of these, or lacking one its title. Any duplicate is among them. */
  async recordsLike(records: readonly VaultRecord[]): Promise<VaultRecord[]> {
    const siteless = records.filter((record) => !isFiledBySite(record));
    const titles = new Set(siteless.map(({ title }) => title));
    const buckets = new Set(siteless.map((record) => locationOf(this.source.keys, record).bucket));
    return [
      ...(await this.recordsAt(new Set(records.filter(isFiledBySite).map(originOf)))),
      ...recordsOf(await this.#entriesOf([...buckets])).filter(({ title }) => titles.has(title)),
    ];
  }

  /** Every entry, a bucket at a time; or only the buckets written after a revision. */
  async *buckets(after = 0): AsyncGenerator<{ name: string; entries: Entry[]; filed: FiledEntry[] }> {
    for await (const [name, bucket] of this.slots.scan((await this.slots.names(after)).filter(isBucket))) {
      yield { name, entries: entriesIn(bucket), filed: (bucket as Bucket | undefined)?.entries ?? [] };
    }
  }

  async allRecords(): Promise<VaultRecord[]> {
    const records: VaultRecord[][] = [];
    for await (const { entries } of this.buckets()) records.push(recordsOf(entries));
    return records.flat();
  }

  async allLogins(): Promise<Login[]> {
    return (await this.allRecords()).filter(isLogin);
  }

  deletedEntries(): Promise<Entry[]> {
    return this.#entriesOf(DELETED_BUCKET_NAMES);
  }

  /** Reads the whole vault. `fileIndex` says the same without that. */
  async attachmentOwners(): Promise<FileIndex["owners"]> {
    const owners: FileIndex["owners"][] = [];
    for await (const { entries } of this.buckets()) owners.push(ownersAmong(entries));
    return owners.flat();
  }

  async fileIndex(): Promise<FileIndex> {
    const index = await this.document<FileIndex>(FILE_INDEX_DOCUMENT);
    const isLost = this.slots.isDamaged(documentSlot(FILE_INDEX_DOCUMENT));
    return index ?? { owners: isLost ? await this.attachmentOwners() : [], staged: {} };
  }

  /** A named JSON value kept beside the logins. The name is stored in the clear. */
  async document<T>(name: string): Promise<T | undefined> {
    await this.slots.load([documentSlot(name)]);
    return (this.slots.get(documentSlot(name)) as T | null | undefined) ?? undefined;
  }

  passwordKey(): Promise<DatedPasswordKey | undefined> {
    return this.document(PASSWORD_KEY_DOCUMENT);
  }
}
