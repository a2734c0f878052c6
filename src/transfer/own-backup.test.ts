import { expect, test } from "vitest";
import { jsonPieces } from "../formats/json/write.ts";
import { writeBackup } from "../formats/kdbx/write.ts";
import { CHEAP_KEY, read } from "../formats/testing/files.ts";
import { sameJson } from "../json.ts";
import { formLogin } from "../login/testing/records.ts";
import { earlierChanges, valueKeys } from "../record/change-log.ts";
import { REMOVED_FILE_LIFETIME_MS } from "../record/history-size.ts";
import { attachment, card, note, passkey } from "../record/testing/items.ts";
import { fixupRecord } from "../record/validate.ts";
import { pair, settle } from "../sync/testing/devices.ts";
import { sweepAttachments } from "../vault/attachments/attachments.ts";
import { Records } from "../vault/records/records.ts";
import { emptyTrash, listTrash } from "../vault/records/trash.ts";
import { unlockedVault } from "../vault/testing/vaults.ts";
import { commitImport, lastImport, undoImport } from "./apply.ts";

async function backedUp(given) {
  const { vault, logins, items, clock } = await unlockedVault();
  const { id } = await (given.kind ? items : logins).add(given);
  const records = new Records(vault);
  const backUp = async () => (await records.list()).map(fixupRecord);
  const backup = await backUp();
  clock.time += 1000;
  return { vault, records, id, backup, backUp, clock };
}

const PIN = { name: "PIN", value: "1111" };
const EDITS = [
  [formLogin(), { username: "writer" }],
  [formLogin(), { origin: "https://moved.example", password: "second" }],
  [formLogin({ title: "Old", notes: "old", totp: "OLD" }), { title: "New", notes: "new", totp: null }],
  [formLogin({ tags: ["a"], customFields: [PIN] }), { tags: ["b"], customFields: [{ ...PIN, value: "2" }] }],
  [note(), { notes: "other", title: "Renamed" }],
  [card(), { securityCode: "000" }],
  [passkey({ title: "Old" }), { title: "New" }],
];

test.each([...EDITS, [formLogin({ archived: true, favourite: true }), { archived: null, favourite: null }]])(
  "a backup from before edit %# changes nothing",
  async (given, changes) => {
    const { vault, records, id, backup } = await backedUp(given);
    const edited = await records.update(id, changes);
    expect(await commitImport(vault, backup)).toMatchObject({ added: 0, merged: 0, unchanged: 1 });
    expect(await records.list()).toEqual([edited]);
  },
);

test.each(EDITS)("a backup from after edit %# brings that edit", async (given, changes) => {
  const { records, id, backup, backUp } = await backedUp(given);
  const edited = await records.update(id, changes);
  const { vault } = await unlockedVault();
  await commitImport(vault, backup);
  await commitImport(vault, await backUp());
  expect(await new Records(vault).list()).toEqual([edited]);
});

test.each([EDITS[0], ...EDITS.slice(4)])(
  "a backup gives back what a cleared history had, as earlier values and once (%#)",
  async (given, changes) => {
    const { vault, records, id, backup, backUp } = await backedUp(given);
    const edited = await records.update(id, changes);
    const later = await backUp();
    const cleared = await records.update(id, { history: null });
    for (const file of [backup, later]) {
      const { time, merged } = await commitImport(vault, file);
      const [record] = await records.list();
      expect([merged, record]).toMatchObject([1, changes]);
      expect(valueKeys(earlierChanges(record))).toEqual(valueKeys(earlierChanges(edited)));
      expect(await commitImport(vault, file)).toMatchObject({ unchanged: 1 });
      await undoImport(vault, time);
      expect(await records.list()).toEqual([cleared]);
    }
  },
);

test("an old backup pushes nothing out of a full history", async () => {
  const { vault, records, id, backup } = await backedUp(note({ title: "first" }));
  for (let edit = 0; edit < 25; edit++) await records.update(id, { title: `${edit}`, notes: `${edit}` });
  const before = await records.list();
  await commitImport(vault, backup);
  expect(await records.list()).toEqual(before);
});

const SCAN = attachment("scan.txt", "a scan");

test.each([note, formLogin])("a backup gives back a file that was removed months ago (%#)", async (kind) => {
  const { vault, records, id, backup, clock } = await backedUp(kind({ attachments: [SCAN] }));
  const file = [{ ...backup[0], attachments: [SCAN] }];
  await records.update(id, { attachments: null });
  expect(await commitImport(vault, file)).toMatchObject({ unchanged: 1 });
  clock.time += 2 * REMOVED_FILE_LIFETIME_MS;
  await sweepAttachments(vault);

  expect(await commitImport(vault, file)).toMatchObject({ merged: 1 });
  await sweepAttachments(vault);
  const [record] = await records.list();
  expect(record.attachments).toBeUndefined();
  expect(earlierChanges(record)).toMatchObject([{ value: { name: "scan.txt" }, imported: true }]);
  expect(await vault.files.missing([SCAN.digest])).toEqual([]);
});

test("what a backup gives back to a history outlasts sync, and reaches the other device", async () => {
  const { a, b } = await pair();
  const { id } = await a.items.add(note({ title: "Old", notes: "old" }));
  await settle(a, b);
  const backup = [fixupRecord(await a.items.get(id))];
  b.time += 1000;
  await b.records.update(id, { title: "New", notes: "new" });
  await b.records.update(id, { history: null });
  await settle(b, a);
  a.time += 2000;
  await commitImport(a.vault, backup);
  await settle(a, b);
  for (const device of [a, b]) {
    const record = await device.items.get(id);
    expect(record).toMatchObject({ title: "New", notes: "new" });
    expect(earlierChanges(record).map(({ value }) => value)).toEqual(["old", "Old"]);
  }
});

test("a deleted record returns once: from the trash as it last was, or else from the backup", async () => {
  const { vault, records, id, backup } = await backedUp(note({ notes: "old" }));
  await records.update(id, { notes: "new" });
  await records.remove(id);
  expect(await commitImport(vault, backup)).toMatchObject({ added: 1 });
  expect([await records.list(), await listTrash(vault)]).toMatchObject([[{ id, notes: "new" }], []]);

  await records.remove(id);
  await emptyTrash(vault);
  await commitImport(vault, backup);
  expect(await records.list()).toMatchObject([{ id, notes: "old" }]);
});

test("a 1 MB note that was edited ten times comes back from both files, with its history", async () => {
  const { records, id, backUp } = await backedUp(note());
  for (let edit = 0; edit < 10; edit++)
    await records.update(id, { title: `${edit}`, notes: `${edit}`.repeat(1_000_000) });
  const backup = await backUp();
  for (const file of [jsonPieces(backup).join(""), await writeBackup(backup, "p", CHEAP_KEY)]) {
    const { vault, items } = await unlockedVault();
    await commitImport(vault, (await read(file, { password: "p" })).items, { isRestore: true });
    expect(sameJson(await items.list(), backup)).toBe(true);
  }
});

test("a restore has no undo, and undoing an import erases nothing", async () => {
  const { backup, id } = await backedUp(note());
  const [restored, imported] = [await unlockedVault(), await unlockedVault()];
  const { time } = await commitImport(restored.vault, backup, { isRestore: true });
  expect(await lastImport(restored.vault)).toBeUndefined();
  await expect(undoImport(restored.vault, time)).rejects.toMatchObject({ code: "NothingToUndo" });

  await undoImport(imported.vault, (await commitImport(imported.vault, backup)).time);
  expect(await listTrash(imported.vault)).toMatchObject([{ id }]);
});
