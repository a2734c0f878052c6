import { kindOf, type VaultRecord } from "../../../src/item/item.ts";
import { originOf, summaryOf, type Summary } from "../../../src/item/summary.ts";
import { NO_SITE } from "../../../src/login/no-site.ts";
import { siteOf } from "../../../src/vault/layout.ts";
import { vault } from "../vault/store.ts";

const isPasskey = (record: VaultRecord) => kindOf(record) === "passkey";
const userOf = (record: VaultRecord) => summaryOf(record).username.toLowerCase();

/** A passkey belongs with the logins and accounts that have its site and its username. */
export async function relatedTo(record: VaultRecord): Promise<Summary[]> {
  const origin = originOf(record);
  if (origin === NO_SITE) return [];
  const near = await vault.read((reader) => reader.recordsNear([origin]));
  return near
    .filter((other) => isPasskey(other) !== isPasskey(record) && userOf(other) === userOf(record))
    .filter((other) => siteOf(originOf(other)) === siteOf(origin))
    .map(summaryOf);
}
