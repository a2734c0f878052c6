import type { Login } from "../login/record.ts";
import { loginsOf, type Entry } from "./entry.ts";
import {
  DELETED_BUCKET_NAMES,
  documentSlot,
  isBucket,
  locatorSlot,
  possibleSitesOf,
  SITE_BUCKETS,
  siteBucket,
  type Bucket,
  type FiledEntry,
  type Locator,
} from "./layout.ts";
import type { PasswordKey } from "./password-key.ts";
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

  /** The logins of these origins' sites, and those used there through `alsoOn`. They still need matching. */
  async loginsNear(origins: readonly string[]): Promise<Login[]> {
    const sites = new Set(origins.flatMap(possibleSitesOf));
    const names = new Set([...sites].map((site) => siteBucket(this.source.keys, site)));
    await this.slots.load(names);
    const buckets = [...names].map((name) => this.bucket(name));
    const isNear = ({ site }: { site: string }) => sites.has(site);

    const filed = buckets.flatMap(({ entries }) => entries.filter(isNear)).map(({ entry }) => entry);
    const linkedIds = buckets.flatMap(({ links }) => links.filter(isNear)).map(({ id }) => id);
    const logins = loginsOf([...filed, ...(await this.entries(linkedIds))]);
    return [...new Map(logins.map((login) => [login.id, login])).values()];
  }

  /** The logins saved for exactly these origins. */
  async loginsAt(origins: ReadonlySet<string>): Promise<Login[]> {
    const isThere = ({ origin }: Login) => origins.has(origin);
    if (origins.size < SITE_BUCKETS) return (await this.loginsNear([...origins])).filter(isThere);
    // So many sites are in most buckets, and reading all is quicker than working out which.
    const found: Login[][] = [];
    for await (const { entries } of this.buckets()) found.push(loginsOf(entries).filter(isThere));
    return found.flat();
  }

  /** Every entry, a bucket at a time; or only the buckets written after a revision. */
  async *buckets(after = 0): AsyncGenerator<{ name: string; entries: Entry[]; filed: FiledEntry[] }> {
    for await (const [name, bucket] of this.slots.scan((await this.slots.names(after)).filter(isBucket))) {
      yield { name, entries: entriesIn(bucket), filed: (bucket as Bucket | undefined)?.entries ?? [] };
    }
  }

  async allLogins(): Promise<Login[]> {
    const logins: Login[][] = [];
    for await (const { entries } of this.buckets()) logins.push(loginsOf(entries));
    return logins.flat();
  }

  async deletedEntries(): Promise<Entry[]> {
    await this.slots.load(DELETED_BUCKET_NAMES);
    return DELETED_BUCKET_NAMES.flatMap((name) => entriesIn(this.bucket(name)));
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
