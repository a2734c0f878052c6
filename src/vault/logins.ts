import { isObject, sameJson } from "../json.ts";
import { applyChanges, checkUnchangedSince, touch } from "../login/edit.ts";
import { LoginError } from "../login/errors.ts";
import { rankMatches, type Matched, type Target } from "../login/match.ts";
import { areDuplicates } from "../login/merge.ts";
import { withDisplayOrigin, type Login, type LoginInput, type StoredLogin } from "../login/record.ts";
import { fixup } from "../login/validate.ts";
import { toOrigin } from "../url/origin.ts";
import { addLogins, newId } from "./additions.ts";
import { Catalog, type SearchOptions, type SearchResult } from "./catalog.ts";
import { deletedEntry, editedEntry, newEntry, type Entry } from "./entry.ts";
import { VaultError } from "./errors.ts";
import type { VaultReader } from "./reader.ts";
import type { Vault } from "./vault.ts";

export interface AddCounts {
  added: number;
  /** Given logins that changed a duplicate, or repeated another given one. */
  merged: number;
  unchanged: number;
}

export async function liveEntry(reader: VaultReader, id: string): Promise<Entry & { login: Login }> {
  const entry = await reader.entry(id);
  if (entry?.login) return { ...entry, login: entry.login };
  throw !entry && reader.sawDamage ? new VaultError("Damaged") : new LoginError("NoSuchLogin", "id");
}

/** `before` is the record's stored version: an edit is not refused for a twin that it already had. */
async function checkNoDuplicate(reader: VaultReader, login: Login, before?: Login): Promise<void> {
  const isNewTwin = (other: Login) =>
    other.id !== login.id && areDuplicates(other, login) && !(before && areDuplicates(other, before));
  if ((await reader.loginsNear([login.origin])).some(isNewTwin))
    throw new LoginError("DuplicateLogin", "username");
}

/** The logins of an unlocked vault. Every write is on disk when its promise resolves. */
export class Logins {
  readonly #vault: Vault;
  readonly #catalog: Catalog;

  constructor(vault: Vault) {
    this.#vault = vault;
    this.#catalog = new Catalog(vault);
  }

  async add(record: LoginInput): Promise<StoredLogin> {
    const now = this.#vault.now();
    const login = fixup(
      isObject(record) ? { timeCreated: now, timePasswordChanged: now, ...record } : record,
    );
    login.id ||= newId();
    return this.#vault.write(async (writer) => {
      const entry = await writer.entry(login.id);
      if (entry?.login) throw new LoginError("DuplicateLogin", "id");
      await checkNoDuplicate(writer, login);
      await writer.put([entry ? editedEntry(entry, login, now) : newEntry(login)]);
      return withDisplayOrigin(login);
    });
  }

  /** All or nothing. Duplicates are merged, and adding the same logins again changes nothing. */
  async addMany(records: readonly LoginInput[]): Promise<AddCounts> {
    const logins = records.map((record) => fixup(record));
    const additions = await this.#vault.write((writer) => addLogins(writer, logins, this.#vault.now()));
    const added = additions.filter(({ outcome }) => outcome === "added").length;
    const unchanged = additions.flatMap(({ outcome, sources }) =>
      outcome === "unchanged" ? sources : [],
    ).length;
    return { added, merged: logins.length - added - unchanged, unchanged };
  }

  async get(id: string): Promise<StoredLogin> {
    const read = (reader: VaultReader) => liveEntry(reader, id);
    // A write may have moved the record between the reads of its locator and its bucket.
    const { login } = await this.#vault.read(read).catch(() => this.#vault.rehearse(read));
    return withDisplayOrigin(login);
  }

  #edit(id: string, change: (login: Login, now: number, reader: VaultReader) => Promise<Login> | Login) {
    return this.#vault.write(async (writer) => {
      const entry = await liveEntry(writer, id);
      const now = this.#vault.now();
      const login = await change(entry.login, now, writer);
      if (!sameJson(login, entry.login)) await writer.put([editedEntry(entry, login, now)]);
      return withDisplayOrigin(login);
    });
  }

  /** With `base`, the record as the editor loaded it, refuses to overwrite a field changed since. */
  update(id: string, changes: LoginInput, base?: LoginInput): Promise<StoredLogin> {
    return this.#edit(id, async (login, now, reader) => {
      if (base) checkUnchangedSince(login, base, changes);
      const edited = applyChanges(login, changes, now);
      await checkNoDuplicate(reader, edited, login);
      return edited;
    });
  }

  /** Counts one use. */
  touch(id: string): Promise<StoredLogin> {
    return this.#edit(id, touch);
  }

  /** Moves the login to the trash. */
  remove(id: string): Promise<void> {
    return this.#vault.write(async (writer) => {
      await writer.put([deletedEntry(await liveEntry(writer, id), this.#vault.now())]);
    });
  }

  search(query = "", options: SearchOptions = {}): Promise<SearchResult> {
    return this.#catalog.search(query, options);
  }

  /** The logins for a form or a challenge, best first. Reads only that site's part of the vault. */
  async findMatches(target: Target): Promise<Matched<StoredLogin>[]> {
    const origin = toOrigin(target.origin ?? "");
    const near = await this.#vault.read((reader) => reader.loginsNear(origin ? [origin] : []));
    return rankMatches(near, target).map(({ login, match }) => ({ login: withDisplayOrigin(login), match }));
  }

  /** Every login, with its password. */
  async list(): Promise<StoredLogin[]> {
    return (await this.#vault.rehearse((reader) => reader.allLogins())).map(withDisplayOrigin);
  }
}
