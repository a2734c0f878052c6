import fc from "fast-check";
import { expect, test } from "vitest";
import { editRecord, touch } from "../../record/edit.ts";
import { formLogin } from "../../login/testing/records.ts";
import { fixup } from "../../login/validate.ts";
import { editedEntry, newEntry } from "../../vault/records/entry.ts";
import { localVersion } from "./delta.ts";
import { joinVersions } from "./merge.ts";
import { readRecord, writeRecord } from "./payload.ts";
import { entryFor } from "./version.ts";

const WRITERS = ["00000000000a", "00000000000b", "00000000000c"];
const device = fc.nat(WRITERS.length - 1);
const text = fc.constantFrom("x", "y", "z");
const changes = fc.oneof(
  fc.record({ password: text }),
  fc.dictionary(fc.constantFrom("notes", "totp", "title", "unknown"), fc.option(text)),
  fc.record({ httpRealm: text }),
  fc.record({ formActionOrigin: fc.constant(""), usernameField: text }),
  fc.record({ history: fc.constant(null) }),
  fc.record({ customFields: fc.option(fc.array(fc.record({ name: text, value: text }), { maxLength: 2 })) }),
);
const action = fc.oneof(
  fc.record({ at: device, changes, time: fc.nat(9) }),
  fc.record({ at: device, from: device }),
);

/** Three devices' versions of one record, after any edits and any hearing from each other. */
const anyVersions = fc.array(action, { maxLength: 20, size: "max" }).map((actions) => {
  const record = fixup(formLogin({ id: "shop", timeCreated: 1 }));
  const first = localVersion(
    newEntry(record),
    { id: "shop", record: null, clock: {}, uses: {} },
    { writer: WRITERS[0], step: 1 },
  );
  const versions = WRITERS.map(() => first);
  for (const [index, { at, from, changes, time }] of actions.entries()) {
    const own = versions[at];
    const edited =
      changes && editedEntry(entryFor(own, true), touch(editRecord(own.record, changes, time), time), time);
    versions[at] = edited
      ? localVersion(edited, own, { writer: WRITERS[at], step: index + 2 })
      : joinVersions(own, versions[from]);
  }
  return versions;
});

test("versions merge to one result in any order and grouping, any number of times", () => {
  fc.assert(
    fc.property(anyVersions, ([a, b, c]) => {
      const merged = joinVersions(joinVersions(a, b), c);
      expect(joinVersions(a, joinVersions(c, b))).toEqual(merged);
      expect(joinVersions(joinVersions(c, a), joinVersions(b, a))).toEqual(merged);
      expect(joinVersions(b, merged)).toEqual(merged);
    }),
  );
});

test("a version is read as it was written, open conflicts included", () => {
  fc.assert(
    fc.property(anyVersions, ([a, b]) => {
      const merged = joinVersions(a, b);
      expect(readRecord(writeRecord(merged))).toEqual(merged);
    }),
  );
});
