import * as v from "valibot";
import { isLogin, type VaultRecord } from "../../record/record.ts";
import { fixupRecord } from "../../record/validate.ts";
import { isObject } from "../../json.ts";
import { fromSyncForm, toSyncForm } from "../../record/fields/sync-form.ts";
import { withFirefoxNames, type Login } from "../../login/login.ts";
import { isSafeId } from "../../login/validate.ts";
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

/** An item has no password, so a device on format 1 sets its line aside, and passes it on as it came. */
function payloadOf(record: VaultRecord): object {
  const carried = toSyncForm(record);
  return isLogin(record) ? withFirefoxNames(carried as unknown as Login) : carried;
}

/** One line of a data file: Firefox's payload, with the causal history beside it. */
export function writeRecord(version: Version): string {
  const { id, clock, writes, uses, deleted } = version;
  return JSON.stringify(
    isLive(version)
      ? { payload: payloadOf(version.record), clock, writes, uses, deleted }
      : { payload: { id, deleted: true }, uses, deleted },
  );
}

/** `null` when the record is beyond repair. */
export function readRecord(line: string): Version | null {
  try {
    const parsed: unknown = JSON.parse(line);
    if (v.is(liveLine, parsed)) {
      const { payload, clock, uses, deleted } = parsed;
      const writes = parsed.writes as StoredWrites;
      return withUses(
        { id: payload.id, record: fixupRecord(fromSyncForm(payload)), clock, writes, uses, deleted },
        uses,
      );
    }
    const { payload, uses, deleted } = v.parse(tombstoneLine, parsed);
    return { id: payload.id, record: null, clock: {}, uses, deleted };
  } catch {
    return null;
  }
}
