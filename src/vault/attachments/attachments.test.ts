import { expect, test, vi } from "vitest";
import { attachment, note } from "../../record/testing/items.ts";
import { formLogin } from "../../login/testing/records.ts";
import { stageAttachment, sweepAttachments } from "./attachments.ts";
import { utf8 } from "../crypto/cipher.ts";
import { FileKey } from "./file-key.ts";
import { allRows, withRows } from "../testing/rows.ts";
import { REMOVED_FILE_LIFETIME_MS } from "../../record/history-size.ts";
import { unlockedVault } from "../testing/vaults.ts";
import { emptyTrash } from "../records/trash.ts";

const TEXT = "the text of a scan";
const SCAN = attachment("scan.txt", TEXT);
const { data, ...REFERENCE } = SCAN;

const textIn = async (vault) => new TextDecoder().decode(await vault.files.read(SCAN.digest));
const fileCount = (storage) => withRows(storage, (db) => db.table("files").count());

test("content is sealed apart, once, and only reading it opens it", async () => {
  const { vault, logins, items, storage } = await unlockedVault();
  const unsealed = vi.spyOn(FileKey.prototype, "unseal");
  const login = await logins.add(formLogin({ attachments: [SCAN] }));
  await items.add(note({ attachments: [{ name: "again.txt", data }] }));
  expect(login.attachments).toEqual([REFERENCE]);
  expect(await logins.findMatches({ origin: login.origin })).toMatchObject([{ login }]);
  expect((await logins.search("scan.txt")).items).toMatchObject([{ hasAttachments: true }]);
  expect(unsealed).not.toHaveBeenCalled();
  unsealed.mockRestore();

  expect([await fileCount(storage), await textIn(vault)]).toEqual([1, TEXT]);
  const rows = (await allRows(storage)).flat();
  const onDisk = rows.map(({ name, sealed = [] }) => name + Buffer.from(sealed).toString("latin1")).join();
  for (const secret of [TEXT, data, SCAN.digest, "scan.txt"]) expect(onDisk).not.toContain(secret);
});

test.each([
  ["names content that is not there", REFERENCE, "NoSuchAttachment"],
  [
    "has another digest than its content",
    { ...SCAN, digest: attachment("", "x").digest },
    "IllegalFieldValue",
  ],
  ["has another size than its content", { ...SCAN, size: 1 }, "IllegalFieldValue"],
  ["is too large", { ...REFERENCE, size: 26 * 1024 * 1024 }, "AttachmentTooLarge"],
])("an attachment that %s is refused with its item", async (_name, given, code) => {
  const { items } = await unlockedVault();
  await expect(items.add(note({ attachments: [given] }))).rejects.toMatchObject({ code });
  expect(await items.list()).toEqual([]);
});

test("altered content is reported as damage, and attaching the file again mends it", async () => {
  const { vault, items, storage } = await unlockedVault();
  const { id } = await items.add(note({ attachments: [SCAN] }));
  await withRows(storage, (db) =>
    db
      .table("files")
      .toCollection()
      .modify(({ sealed }) => void (sealed[30] ^= 1)),
  );
  await expect(textIn(vault)).rejects.toMatchObject({ code: "Damaged" });
  await items.update(id, { attachments: [SCAN] });
  expect(await textIn(vault)).toBe(TEXT);
});

test("content is erased only when no record has it, in the trash or out", async () => {
  const { vault, items, storage, clock } = await unlockedVault();
  const filesAfter = async (change) => {
    await change;
    await sweepAttachments(vault);
    return fileCount(storage);
  };
  const [first, second] = [
    await items.add(note({ attachments: [SCAN] })),
    await items.add(note({ attachments: [SCAN] })),
  ];
  expect(await filesAfter(items.update(first.id, { attachments: null }))).toBe(1);
  clock.time += 2 * REMOVED_FILE_LIFETIME_MS;
  expect(await filesAfter(items.remove(second.id))).toBe(1);
  expect(await filesAfter(emptyTrash(vault))).toBe(0);
});

test("staged content waits a day for its record", async () => {
  const { vault, items, storage, clock } = await unlockedVault();
  await stageAttachment(vault, SCAN.digest, utf8(TEXT));
  await stageAttachment(vault, attachment("", "abandoned").digest, utf8("abandoned"));
  await sweepAttachments(vault);
  await items.add(note({ attachments: [REFERENCE] }));
  clock.time += 25 * 60 * 60 * 1000;
  await sweepAttachments(vault);
  expect([await fileCount(storage), await textIn(vault)]).toEqual([1, TEXT]);
});

test.each(["doc/attachments", "notes/"])("nothing is erased when the slot %s is damaged", async (prefix) => {
  const { vault, items, storage } = await unlockedVault();
  await items.add(note({ attachments: [SCAN] }));
  await vault.files.write(attachment("", "stray").digest, utf8("stray"));
  await withRows(storage, (db) =>
    db
      .table("slots")
      .where("name")
      .startsWith(prefix)
      .modify(({ sealed }) => void (sealed[30] ^= 1)),
  );
  await sweepAttachments(vault);
  expect(await textIn(vault)).toBe(TEXT);
});
