import { expect, test } from "vitest";
import { jsonPieces } from "../formats/json/write.ts";
import { writeBackup } from "../formats/kdbx/write.ts";
import { CHEAP_KEY, read } from "../formats/testing/files.ts";
import { sameJson } from "../json.ts";
import { formLogin } from "../login/testing/records.ts";
import { card, note, passkey } from "../record/testing/items.ts";
import { fixupRecord } from "../record/validate.ts";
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
  return { vault, records, id, backup, backUp };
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
