import {
  isOfKind,
  type Account,
  type Card,
  type Identity,
  type Item,
  type ItemInput,
  type Passkey,
} from "../../record/record.ts";
import { fixupItem } from "../../record/validate.ts";
import { isObject } from "../../json.ts";
import { judgeOrigin, type FormTarget, type Match } from "../../login/match.ts";
import { toOrigin } from "../../url/origin.ts";
import type { AddCounts } from "./additions.ts";
import { Records } from "./records.ts";
import type { Vault } from "../vault.ts";

const byLastUse = (a: Item, b: Item) => b.timeLastUsed - a.timeLastUsed || a.timeCreated - b.timeCreated;

/** Everything in an unlocked vault that is not a login. Its look-ups read only a small part of the vault. */
export class Items extends Records<Item> {
  readonly #vault: Vault;

  constructor(vault: Vault) {
    super(vault, "items");
    this.#vault = vault;
  }

  async add(item: ItemInput): Promise<Item> {
    const now = this.#vault.now();
    return this.addValid(fixupItem(isObject(item) ? { timeCreated: now, timeChanged: now, ...item } : item));
  }

  /** All or nothing. Adding the same items again changes nothing. */
  async addMany(items: readonly ItemInput[]): Promise<AddCounts> {
    return this.addManyValid(items.map((item) => fixupItem(item)));
  }

  /** The accounts to offer on a page, best first. */
  async accountsFor({ origin, url }: FormTarget): Promise<{ account: Account; match: Match }[]> {
    const own = toOrigin(origin ?? "");
    const near = await this.#vault.read((reader) => reader.recordsNear(own ? [own] : []));
    return near
      .filter(isOfKind("account"))
      .sort(byLastUse)
      .flatMap((account) => {
        const { match } = judgeOrigin(account, origin, url);
        return match ? { account, match } : [];
      })
      .sort((a, b) => Number(b.match === "exact") - Number(a.match === "exact"));
  }

  /** A relying party's passkeys, last used first. Archived, hidden and keyless ones are among them. */
  async passkeysFor(rpId: string): Promise<Passkey[]> {
    const near = await this.#vault.read((reader) => reader.recordsNear([`https://${rpId}`]));
    return near
      .filter(isOfKind("passkey"))
      .filter((passkey) => passkey.rpId === rpId)
      .sort(byLastUse);
  }

  /** The cards and identities to offer, last used first. */
  async wallet(): Promise<(Card | Identity)[]> {
    const all = await this.#vault.read((reader) => reader.wallet());
    return all.filter(({ archived }) => !archived).sort(byLastUse);
  }
}
