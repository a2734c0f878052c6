import fc from "fast-check";
import { expect, test } from "vitest";
import { anyItem } from "../record/testing/items.ts";
import { withoutContents } from "../record/fields/attachment.ts";
import { anyLogin } from "../login/testing/records.ts";
import { readHeader } from "../formats/kdbx/header.ts";
import { AWKWARD_RECORDS } from "../formats/testing/awkward-items.ts";
import { CHEAP_KEY } from "../formats/testing/files.ts";
import { FILE_PASSWORD, openDatabase } from "../formats/testing/keepass.ts";
import { checkedBackup, countUnrestorable } from "./checked-file.ts";
import { deriveBackupKey } from "../formats/kdbx/backup-key.ts";

const key = await deriveBackupKey(FILE_PASSWORD, CHEAP_KEY);

test("files made from one stored key differ, and another KeePass reader opens each with the password", async () => {
  const [first, second] = [
    await checkedBackup(AWKWARD_RECORDS, key),
    await checkedBackup(AWKWARD_RECORDS, key),
  ];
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
        expect((await checkedBackup(records, key)).unrestorable).toBe(0);
      },
    ),
    { numRuns: 25, seed: 1, examples: [[AWKWARD_RECORDS], [AWKWARD_RECORDS.map(withoutContents)]] },
  ));

test("reading back notices a missing record, a changed one, a lost attachment and a wrong byte", async () => {
  const [first, ...rest] = AWKWARD_RECORDS;
  const lacking = async (records) =>
    countUnrestorable((await checkedBackup(records, key)).bytes, key, AWKWARD_RECORDS);
  expect(await lacking(rest)).toBe(1);
  expect(await lacking([{ ...first, password: "other" }, ...rest])).toBe(1);
  expect(await lacking(AWKWARD_RECORDS.map(withoutContents))).toBe(
    AWKWARD_RECORDS.filter(({ attachments }) => attachments).length,
  );

  const { bytes } = await checkedBackup(AWKWARD_RECORDS, key);
  bytes[bytes.length - 100] ^= 1;
  await expect(countUnrestorable(bytes, key, AWKWARD_RECORDS)).rejects.toMatchObject({
    code: "BackupUnreadable",
  });
});
