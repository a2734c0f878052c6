import { expect, test } from "vitest";
import { chunkReader, LONGEST_CHUNK, toChunks } from "../formats/chunks.ts";
import { REPAIR_REASONS, SKIP_REASONS } from "../formats/drafts/reasons.ts";
import { jsonPieces } from "../formats/json/write.ts";
import { writeBackup } from "../formats/kdbx/write.ts";
import { CHEAP_KEY, read } from "../formats/testing/files.ts";
import { sameJson } from "../json.ts";
import { formLogin } from "../login/testing/records.ts";
import { takeSnapshot } from "../backups/snapshot.ts";
import { commitImport } from "../transfer/apply.ts";
import { newEntry } from "../vault/records/entry.ts";
import { unlockedVault } from "../vault/testing/vaults.ts";
import { RECORD_LIMITS, withDeepPartsAsText } from "./limits.ts";
import { note } from "./testing/items.ts";
import { fixupItem } from "./validate.ts";

const nestedText = (depth) => `${"[".repeat(depth)}{"a":1,"b":["x",null]}${"]".repeat(depth)}`;
const nested = (depth) => JSON.parse(nestedText(depth));
const TOO_LONG = "x".repeat(RECORD_LIMITS.length + 1);

test.each([
  ["NestedTooDeeply", { extra: nested(RECORD_LIMITS.depth) }],
  ["NestedTooDeeply", { customFields: [{ name: "a", value: "b", extra: nested(50_000) }] }],
  ["RecordTooLarge", { notes: TOO_LONG }],
])("every way into the vault refuses a value with %s", async (code, fields) => {
  const { logins, items } = await unlockedVault();
  const [login, item] = [await logins.add(formLogin()), await items.add(note())];
  for (const write of [
    () => logins.add(formLogin({ username: "other", ...fields })),
    () => logins.addMany([formLogin({ username: "other", ...fields })]),
    () => logins.update(login.id, fields),
    () => items.add(note(fields)),
    () => items.addMany([note(fields)]),
    () => items.update(item.id, fields),
  ])
    await expect(write()).rejects.toMatchObject({ code });
  expect([await logins.list(), await items.list()]).toEqual([[login], [item]]);
});

test.each([5000, 200_000])(
  "an imported entry that nests %i deep is left out, and the others come in",
  async (depth) => {
    const login = '"hostname":"https://shop.example","formSubmitURL":"","password":"p"';
    expect(
      await read(`[{${login},"extra":${nestedText(depth)}},{${login},"username":"sound"}]`),
    ).toMatchObject({
      logins: [{ username: "sound" }],
      skipped: [{ row: 1, reason: SKIP_REASONS.NestedTooDeeply }],
    });
  },
);

test("what a release stored past the limits is restored whole, and can still be edited", async () => {
  const record = fixupItem(note({ id: "large", notes: TOO_LONG, extra: nested(300) }));
  for (const file of [jsonPieces([record]).join(""), await writeBackup([record], "p", CHEAP_KEY)]) {
    const { items: found, skipped, repaired } = await read(file, { password: "p" });
    expect([sameJson(found, [record]), skipped, repaired]).toEqual([true, [], []]);
  }
  const { vault, items } = await unlockedVault();
  await commitImport(vault, [record]);
  expect((await items.update("large", { favourite: true })).favourite).toBe(true);
}, 60_000);

test("nesting that a release stored too deep to handle is kept as text, and stops nothing", async () => {
  const record = fixupItem(note({ id: "deep", extra: nested(3000) }));
  const kept = withDeepPartsAsText(record);
  expect(JSON.parse([kept.extra].flat(Infinity)[0]).flat(Infinity)).toEqual([{ a: 1, b: ["x", null] }]);

  const { vault, items } = await unlockedVault();
  await vault.write((writer) => writer.put([newEntry(record)]));
  expect(sameJson((await takeSnapshot(vault)).records, [kept])).toBe(true);
  expect((await items.touch("deep")).timesUsed).toBe(record.timesUsed + 1);

  const { items: restored, repaired } = await read(jsonPieces([record]).join(""));
  expect([sameJson(restored, [kept]), repaired]).toEqual([
    true,
    [{ row: 1, reason: REPAIR_REASONS.NestingKeptAsText }],
  ]);
});

test("a record that is longer than a message travels in several", () => {
  const records = [note({ notes: "x".repeat(LONGEST_CHUNK) }), note()];
  const chunks = toChunks(records);
  expect(chunks.map(({ length }) => length <= LONGEST_CHUNK)).toEqual([true, true, true]);
  expect(sameJson(chunks.flatMap(chunkReader()), records)).toBe(true);
});
