import fc from "fast-check";
import { expect, test } from "vitest";
import { anyItem } from "../record/testing/items.ts";
import { withoutContents } from "../record/fields/attachment.ts";
import { anyLogin } from "../login/testing/records.ts";
import { carriedBy } from "../formats/contents.ts";
import { joined } from "../formats/pieces.ts";
import { readHeader } from "../formats/kdbx/header.ts";
import { AWKWARD_RECORDS } from "../formats/testing/awkward-items.ts";
import { CHEAP_KEY } from "../formats/testing/files.ts";
import { FILE_PASSWORD, openDatabase } from "../formats/testing/keepass.ts";
import { checkedBackup, findUnrestorable } from "./checked-file.ts";
import { deriveBackupKey } from "../formats/kdbx/backup-key.ts";

const key = await deriveBackupKey(FILE_PASSWORD, CHEAP_KEY);

async function backUp(records) {
  const store = async (pieces) => new Blob([await joined(pieces)]);
  const { content, unrestorable } = await checkedBackup(records, key, carriedBy(records), store);
  return { bytes: new Uint8Array(await content.arrayBuffer()), unrestorable };
}
const countUnrestorable = async (bytes, ...rest) =>
  (await findUnrestorable(new Blob([bytes]), ...rest)).length;

test("files made from one stored key differ, and another KeePass reader opens each with the password", async () => {
  const [first, second] = [await backUp(AWKWARD_RECORDS), await backUp(AWKWARD_RECORDS)];
  for (const { bytes } of [first, second])
    expect([...(await openDatabase(bytes)).getDefaultGroup().allEntries()]).toHaveLength(
      AWKWARD_RECORDS.length,
    );
  expect(readHeader(first.bytes).seed).not.toEqual(readHeader(second.bytes).seed);
});

test("every record reads back, with or without the content of its attachments", () =>
  fc.assert(
    fc.asyncProperty(
      fc.uniqueArray(fc.oneof(anyItem, anyLogin), { selector: ({ id }) => id }),
      async (records) => {
        expect((await backUp(records)).unrestorable).toEqual([]);
      },
    ),
    { numRuns: 25, seed: 1, examples: [[AWKWARD_RECORDS], [AWKWARD_RECORDS.map(withoutContents)]] },
  ));

test("reading back notices a missing record, a changed one, a lost attachment and a wrong byte", async () => {
  const [first, ...rest] = AWKWARD_RECORDS;
  const lacking = async (records) => countUnrestorable((await backUp(records)).bytes, key, AWKWARD_RECORDS);
  expect(await lacking(rest)).toBe(1);
  expect(await lacking([{ ...first, password: "other" }, ...rest])).toBe(1);
  expect(await lacking(AWKWARD_RECORDS.map(withoutContents))).toBe(
    AWKWARD_RECORDS.filter(({ attachments }) => attachments).length,
  );

  const { bytes } = await backUp(AWKWARD_RECORDS);
  bytes[bytes.length - 100] ^= 1;
  await expect(countUnrestorable(bytes, key, AWKWARD_RECORDS)).rejects.toMatchObject({
    code: "BackupUnreadable",
  });
});

test("a record that cannot be written or restored is named, and all the others are in the file", async () => {
  const [sound] = AWKWARD_RECORDS;
  const unwritable = { ...sound, id: "a", title: "Unwritable", tags: 5 };
  const invalid = { ...sound, id: "b", title: "Invalid", password: "" };
  expect((await backUp([unwritable, invalid, ...AWKWARD_RECORDS])).unrestorable).toEqual([
    "Unwritable",
    "Invalid",
  ]);
});
