import { isObject } from "../../json.ts";
import { rankMatches, type Matched, type Target } from "../../login/match.ts";
import { withDisplayOrigin, type Login, type LoginInput, type StoredLogin } from "../../login/login.ts";
import { fixup } from "../../login/validate.ts";
import { toOrigin } from "../../url/origin.ts";
import type { AddCounts } from "./additions.ts";
import { Records } from "./records.ts";
import type { Vault } from "../vault.ts";

/** The logins of an unlocked vault, and no other kind of record. */
export class Logins extends Records<Login> {
  readonly #vault: Vault;

  constructor(vault: Vault) {
    super(vault, "logins");
    this.#vault = vault;
  }

  async add(record: LoginInput): Promise<StoredLogin> {
    const now = this.#vault.now();
    return this.addValid(
      fixup(isObject(record) ? { timeCreated: now, timePasswordChanged: now, ...record } : record),
    );
  }

  /** All or nothing. Duplicates are merged, and adding the same logins again changes nothing. */
  async addMany(records: readonly LoginInput[]): Promise<AddCounts> {
    return this.addManyValid(records.map((record) => fixup(record)));
  }

  /** The logins for a form or a challenge, best first. Reads only that site's part of the vault. */
  async findMatches(target: Target): Promise<Matched<StoredLogin>[]> {
    const origin = toOrigin(target.origin ?? "");
    const near = await this.#vault.read((reader) => reader.loginsNear(origin ? [origin] : []));
    return rankMatches(near, target).map(({ login, match }) => ({ login: withDisplayOrigin(login), match }));
  }
}
