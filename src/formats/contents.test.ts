import { randomBytes } from "node:crypto";
import { expect, test, vi } from "vitest";
import { newAttachment, withoutContents } from "../record/fields/attachment.ts";
import { note } from "../record/testing/items.ts";
import { fixupItem } from "../record/validate.ts";
import { contentsIn, partStager } from "../transfer/contents.ts";
import { unlockedVault } from "../vault/testing/vaults.ts";
import { carriedBy, fromParts, inParts, PART_BYTES } from "./contents.ts";
import { jsonPieces, jsonWithContents } from "./json/write.ts";
import { writeBackup } from "./kdbx/write.ts";
import { inspectImport } from "./read.ts";
import { CHEAP_KEY, read } from "./testing/files.ts";
import { addEntry, FILE_PASSWORD, newDatabase, openDatabase, saved } from "./testing/keepass.ts";

// The real limits, scaled down so that the files need not be huge.
vi.mock("./limits.ts", async (original) => {
  const real = await original();
  Object.assign(real.LIMITS, {
    fileBytes: 1e5,
    fileWithAttachmentsBytes: 2e5,
    archiveBytes: 2e5,
    entries: 10,
  });
  return real;
});

const bytesOfSize = (size) => new Uint8Array(randomBytes(size));
const notesWith = (attachments) =>
  attachments.map((file, index) => fixupItem(note({ id: `note-${index}`, attachments: [file] })));
async function exported(records) {
  const pieces = [];
  for await (const piece of jsonWithContents(records.map(withoutContents), carriedBy(records)))
    pieces.push(piece);
  return new Blob(pieces).text();
}

test("a backup and a JSON export come back, however far past the limits on other programs' files", async () => {
  const shared = newAttachment("shared", bytesOfSize(100_000));
  const large = newAttachment("large", bytesOfSize(PART_BYTES + 100_001));
  const records = notesWith([...Array(17).fill(shared), large, newAttachment("empty", new Uint8Array())]);
  const [json, backup] = [await exported(records), await writeBackup(records, FILE_PASSWORD, CHEAP_KEY)];
  expect(json === jsonPieces(records).join("")).toBe(true);
  expect((await openDatabase(backup)).binaries.getAll()).toHaveLength(3);
  for (const file of [json, backup])
    expect(await read(file, { password: FILE_PASSWORD })).toMatchObject({ items: records, repaired: [] });
});

test("an attachment is found wherever in a JSON export it begins and ends", async () => {
  const file = newAttachment("scan", bytesOfSize(300_000));
  const json = await exported(notesWith([file]));
  for (const edge of [json.indexOf(file.data), json.indexOf(file.data) + file.data.length]) {
    for (let shift = -9; shift <= 9; shift += 3) {
      // The reader looks at 1 MiB at a time. Another attachment moves this one to the end of that.
      const filler = (data) => `"items":[{"kind":"note","attachments":[{"name":"","data":"${data}"}]},`;
      const room = (1 << 20) - edge + shift - filler("").length + '"items":['.length;
      const moved = json.replace('"items":[', filler("AAAA".repeat(room / 4)) + " ".repeat(room % 4));
      const { records } = await inspectImport(new Blob([moved]), "");
      expect(records[1].attachments[0].digest).toBe(file.digest);
    }
  }
});

test("long base64 under the name `data` in an unknown field stays a value", async () => {
  const [record] = notesWith([newAttachment("scan", bytesOfSize(30_000))]);
  const records = [{ ...record, extra: { data: "A".repeat(20_000) }, data: `${"A".repeat(20_000)}"` }];
  expect((await read(await exported(records))).items).toEqual(records);
});

test.each(["Aes", "ChaCha20"])(
  "attachments in another program's %s file are read in any order",
  async (cipher) => {
    const database = newDatabase({ cipher });
    const given = [bytesOfSize(PART_BYTES), bytesOfSize(70_000)];
    for (const bytes of given)
      addEntry(database, { Title: "Scan" }).binaries.set(
        "scan",
        await database.createBinary(bytes.slice().buffer),
      );
    const { contents } = await inspectImport(await saved(database), "", { password: FILE_PASSWORD });
    const readers = [...contents.values()];
    for (const index of [1, 0, 1]) expect(Buffer.compare(await readers[index](), given[index])).toBe(0);
  },
);

test.each([0, 5, PART_BYTES, PART_BYTES + 1])(
  "%i bytes go into the vault and out again in parts",
  async (size) => {
    const { vault } = await unlockedVault();
    const content = bytesOfSize(size);
    const { digest } = newAttachment("", content);
    const [stage, readBack] = [partStager(vault), fromParts(inParts(contentsIn(vault)))];
    expect(await readBack(digest)).toBeUndefined();
    await expect(stage(digest, PART_BYTES, content)).rejects.toMatchObject({ code: "TransferInterrupted" });
    for (let at = 0; at <= size; at += PART_BYTES)
      await stage(digest, at, content.subarray(at, at + PART_BYTES));
    expect(Buffer.compare(await readBack(digest), content)).toBe(0);
  },
);
