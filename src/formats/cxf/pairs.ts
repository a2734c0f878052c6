import { isOfKind, originOf, type Passkey, type VaultRecord } from "../../record/record.ts";
import { parseOrigin } from "../../url/origin.ts";

const isPasskey = isOfKind("passkey");

function accountOf(record: VaultRecord): string | undefined {
  if (!("username" in record) || !record.username) return undefined;
  const url = parseOrigin(originOf(record));
  return url ? `${url.registrableDomain ?? url.hostname} ${record.username.toLowerCase()}` : undefined;
}

/**
 * The passkey that shares an item with each sign-in, as other programs keep the two. Some read only one passkey of an
 * item, so a second stays apart. So does one with notes or fields, which would pass for the sign-in's.
 */
export function pairPasskeys(records: readonly VaultRecord[]): Map<VaultRecord, Passkey> {
  const unpaired = new Map<string | undefined, Passkey>();
  for (const passkey of records.filter(isPasskey)) {
    if (!passkey.notes && !passkey.customFields?.length) unpaired.set(accountOf(passkey), passkey);
  }
  unpaired.delete(undefined);
  const pairs = new Map<VaultRecord, Passkey>();
  for (const record of records) {
    if (unpaired.size === 0 || isPasskey(record)) continue;
    const account = accountOf(record);
    const passkey = unpaired.get(account);
    if (passkey) pairs.set(record, passkey);
    unpaired.delete(account);
  }
  return pairs;
}
