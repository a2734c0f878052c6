// What the last backup holds, so that the changes since can be counted.
import { fingerprint } from "../record/fingerprint.ts";
import type { VaultRecord } from "../record/record.ts";

/** By the records' ids. Using a record does not change its fingerprint. */
export type Fingerprints = [id: string, fingerprint: number][];

export const fingerprintsOf = (records: readonly VaultRecord[]): Fingerprints =>
  records.map((record) => [record.id, fingerprint(record)]);

/** The same for the same records in any order. */
export const sumOf = (fingerprints: Fingerprints): number =>
  fingerprints.reduce((sum, [, one]) => (sum + (one % 2 ** 52)) % 2 ** 52, 0);

/** How many records were added, edited or deleted. */
export function countChanges(before: Fingerprints, after: Fingerprints): number {
  const [earlier, later] = [new Map(before), new Map(after)];
  const ids = new Set([...earlier.keys(), ...later.keys()]);
  return [...ids].filter((id) => earlier.get(id) !== later.get(id)).length;
}
