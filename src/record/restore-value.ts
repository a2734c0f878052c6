import type { Change } from "./fields/common.ts";
import { entriesOf, entryName, LIST_FIELDS, positionsByName } from "./lists.ts";
import { isLogin, type VaultRecord } from "./record.ts";

/** A form that posted to the login's own origin moves with it. */
function addressChanges(record: VaultRecord, field: string, address: unknown): Record<string, unknown> {
  const postsToItself = isLogin(record) && record.formActionOrigin === record.origin;
  return { origin: address, [field]: address, ...(postsToItself && { formActionOrigin: address }) };
}

/** The edit that brings an earlier value back. Like any edit, it sends what it replaces to the history. */
export function changesToRestore(
  record: VaultRecord,
  { field, value, removed }: Change,
): Record<string, unknown> {
  if (field === "origin" || field === "url") return addressChanges(record, field, value);
  if (!LIST_FIELDS.includes(field)) return { [field]: value };
  const list = entriesOf(record, field);
  // Custom fields may share a name, so one that was removed does not replace its namesake.
  const name = removed && field === "customFields" ? undefined : entryName(field, value);
  const position = name === undefined ? undefined : positionsByName(field, list).get(name);
  return { [field]: position === undefined ? [...list, value] : list.with(position, value) };
}
