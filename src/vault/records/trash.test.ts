import { expect, test } from "vitest";
import { formLogin } from "../../login/testing/records.ts";
import { unlockedVault } from "../testing/vaults.ts";
import {
  emptyTrash,
  listTrash,
  purgeExpiredTrash,
  restoreRecords,
  TRASH_LIFETIME_MS,
  trashRecords,
} from "./trash.ts";

test("a deleted login can be restored whole for 30 days, then only its tombstone stays", async () => {
  const { vault, logins, clock } = await unlockedVault();
  const kept = await logins.add(formLogin({ notes: "kept" }));
  const lost = await logins.add(formLogin({ username: "other" }));
  await trashRecords(vault, [kept.id, lost.id]);
  expect((await logins.search()).total).toBe(0);

  clock.time += TRASH_LIFETIME_MS;
  await purgeExpiredTrash(vault);
  await restoreRecords(vault, [kept.id]);
  expect(await logins.list()).toEqual([kept]);

  clock.time += 1;
  await purgeExpiredTrash(vault);
  expect(await listTrash(vault)).toEqual([]);
  expect(JSON.stringify(await vault.read((reader) => reader.deletedEntries()))).not.toContain("first secret");
  await expect(restoreRecords(vault, [lost.id])).rejects.toMatchObject({ code: "NoSuchLogin" });
});

test("restoring beside a newer duplicate merges the two, and says so", async () => {
  const { vault, logins, clock } = await unlockedVault();
  const { id } = await logins.add(formLogin());
  await logins.remove(id);
  clock.time += 1;
  await logins.add(formLogin({ password: "second" }));
  expect(await restoreRecords(vault, [id])).toMatchObject({ mergedInto: [{ hasConflict: true }] });
  expect(await logins.list()).toMatchObject([
    { password: "second", history: [{ password: "first secret" }] },
  ]);
  expect(await listTrash(vault)).toEqual([]);
});

test("emptying erases the chosen logins, or all", async () => {
  const { vault, logins } = await unlockedVault();
  await logins.addMany(["a", "b", "c"].map((id) => formLogin({ id, username: id })));
  await trashRecords(vault, ["a", "b"]);
  await emptyTrash(vault, ["a", "c"]);
  expect(await listTrash(vault)).toMatchObject([{ id: "b" }]);
  await emptyTrash(vault);
  expect(await listTrash(vault)).toEqual([]);
  expect(await logins.list()).toMatchObject([{ id: "c" }]);
});
