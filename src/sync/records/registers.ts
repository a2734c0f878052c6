import { compareText, sameJson } from "../../json.ts";
import { isLogin, risingFields, type VaultRecord } from "../../record/record.ts";
import { toSyncForm } from "../../record/fields/sync-form.ts";
import type { Stamp, StoredWrite, StoredWrites, Version } from "./version.ts";

export interface Write {
  stamp: Stamp;
  /** `undefined` removes the field. */
  value: unknown;
}

/** For each field, the writes that nothing has replaced, latest first. More than one is a conflict. */
export type Registers = Map<string, Write[]>;

/** The fields that have registers, as the folder carries them. The others merge by rules of their own. */
export function valuesOf(record: VaultRecord | null): Map<string, unknown> {
  if (!record) return new Map();
  const values = new Map(Object.entries(toSyncForm(record)).filter(([, value]) => value !== undefined));
  for (const field of ["id", "timesUsed", "timeCreated", ...risingFields(record)]) values.delete(field);
  return values;
}

export const latestFirst = ({ stamp: a }: Write, { stamp: b }: Write): number =>
  b[2] - a[2] || compareText(b[0], a[0]) || b[1] - a[1];

export const sameStamp = (a: Stamp, b: Stamp): boolean => a.every((part, index) => part === b[index]);

export function registersOf({ record, writes }: Version): Registers {
  const registers: Registers = new Map();
  if (!writes) return registers;
  const values = valuesOf(record);
  for (const [field, value] of values) registers.set(field, [{ stamp: writes.rest, value }]);
  for (const [field, stored] of Object.entries(writes.fields ?? {})) {
    const read = ([writer, step, time, other]: StoredWrite): Write => ({
      stamp: [writer, step, time],
      value: other ? other[0] : values.get(field),
    });
    registers.set(field, stored.map(read).sort(latestFirst));
  }
  return registers;
}

/** The short form of the registers behind a record: only what the record does not say itself. */
export function storeWrites(registers: Registers, record: VaultRecord): StoredWrites {
  const values = valuesOf(record);
  const rest = (registers.get(isLogin(record) ? "origin" : "kind") as [Write])[0].stamp;
  const fields: [string, StoredWrite[]][] = [];
  for (const field of new Set([...registers.keys(), ...values.keys()])) {
    const writes = registers.get(field) ?? [];
    const stored = writes.map(({ stamp, value }): StoredWrite =>
      sameJson(value, values.get(field)) ? stamp : [...stamp, value === undefined ? [] : [value]],
    );
    const isImplied = values.has(field)
      ? stored.length === 1 && stored[0]?.length === 3 && sameStamp(stored[0], rest)
      : stored.length === 0;
    if (!isImplied) fields.push([field, stored]);
  }
  return fields.length > 0 ? { rest, fields: Object.fromEntries(fields) } : { rest };
}
