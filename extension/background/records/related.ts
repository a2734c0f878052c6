import { isOfKind, originOf, type VaultRecord } from "../../../src/record/record.ts";
import { summaryOf, type Summary } from "../../../src/record/summary.ts";
import { NO_SITE } from "../../../src/record/fields/no-site.ts";
import { siteOf } from "../../../src/url/origin.ts";
import type { OpenVaults } from "../../../src/vault/open-vaults.ts";

const isPasskey = isOfKind("passkey");

/** Some sites give a passkey an id for its username, and put what the user types in its display name. */
function namesOf(record: VaultRecord): string[] {
  const displayName = isPasskey(record) && record.userDisplayName;
  return [summaryOf(record).username, ...(displayName ? [displayName] : [])].map((name) =>
    name.toLowerCase(),
  );
}

/** A passkey belongs with the logins and accounts that have its site and its username. */
export async function relatedTo(vaults: OpenVaults, record: VaultRecord): Promise<Summary[]> {
  const origin = originOf(record);
  if (origin === NO_SITE) return [];
  const near = await vaults.recordsNear([origin]);
  const names = namesOf(record);
  return near
    .filter((other) => isPasskey(other) !== isPasskey(record))
    .filter((other) => namesOf(other).some((name) => names.includes(name)))
    .filter((other) => siteOf(originOf(other)) === siteOf(origin))
    .map(summaryOf);
}
