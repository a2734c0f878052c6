import * as v from "valibot";
import { isObject } from "../../json.ts";
import { withFirefoxNames } from "../../login/record.ts";
import { fixup, isSafeId } from "../../login/validate.ts";
import { isLive, withUses, type StoredWrites, type Version } from "./version.ts";

export const writerSchema = v.pipe(v.string(), v.regex(/^[0-9a-f]{12}$/));
export const countSchema = v.pipe(v.number(), v.safeInteger(), v.minValue(0));
export const clockSchema = v.record(writerSchema, countSchema);

const id = v.pipe(
  v.string(),
  v.nonEmpty(),
  v.check((text) => isSafeId(text)),
);
const stamp = [writerSchema, countSchema, v.pipe(v.number(), v.minValue(0))] as const;
const writeList = v.array(
  v.union([v.strictTuple(stamp), v.strictTuple([...stamp, v.pipe(v.array(v.unknown()), v.maxLength(1))])]),
);
/** Not `v.record`, which drops a field named like one of `Object`'s own. */
const fieldWrites = v.custom(
  (fields) => isObject(fields) && Object.values(fields).every((list) => v.is(writeList, list)),
);
const common = {
  payload: v.object({ id }),
  uses: v.record(v.pipe(v.string(), v.includes(":")), countSchema),
};
const deletion = v.object({ clock: clockSchema, into: v.optional(id) });

const liveLine = v.object({
  ...common,
  clock: clockSchema,
  writes: v.object({ rest: v.strictTuple(stamp), fields: v.optional(fieldWrites) }),
  deleted: v.optional(deletion),
});
const tombstoneLine = v.object({ ...common, writes: v.optional(v.never()), deleted: deletion });

/** One line of a data file: Firefox's payload, with the causal history beside it. */
export function writeRecord(version: Version): string {
  const { id, clock, writes, uses, deleted } = version;
  return JSON.stringify(
    isLive(version)
      ? { payload: withFirefoxNames(version.login), clock, writes, uses, deleted }
      : { payload: { id, deleted: true }, uses, deleted },
  );
}

/** `null` when the record is beyond repair. */
export function readRecord(line: string): Version | null {
  try {
    const record: unknown = JSON.parse(line);
    if (v.is(liveLine, record)) {
      const { payload, clock, uses, deleted } = record;
      const writes = record.writes as StoredWrites;
      return withUses({ id: payload.id, login: fixup(payload), clock, writes, uses, deleted }, uses);
    }
    const { payload, uses, deleted } = v.parse(tombstoneLine, record);
    return { id: payload.id, login: null, clock: {}, uses, deleted };
  } catch {
    return null;
  }
}
