import { expect, test } from "vitest";
import { formLogin } from "../login/testing/records.ts";
import { unlockedVault } from "../vault/testing/vaults.ts";
import { backupStatus, digestOf, noteBackup, noteWrite, snoozeReminder } from "./reminder.ts";

async function vaultWithLogin() {
  const { vault, logins, clock } = await unlockedVault();
  const write = (writing) => writing.then(() => noteWrite(vault));
  await write(logins.add(formLogin({ id: "shop" })));
  return {
    vault,
    logins,
    write,
    mark: async () => ({ revision: await vault.revision(), digest: digestOf(await logins.list()) }),
    async isDueAfter(days) {
      clock.time += days * 86_400_000;
      return (await backupStatus(vault)).isDue;
    },
  };
}

test("the first reminder comes after a week, and can be put off for two", async () => {
  const { vault, isDueAfter } = await vaultWithLogin();
  expect([await isDueAfter(6), await isDueAfter(1)]).toEqual([false, true]);
  await snoozeReminder(vault);
  expect([await isDueAfter(13), await isDueAfter(1)]).toEqual([false, true]);
});

test("after a backup it comes 30 days from the first change, and never for uses alone", async () => {
  const { vault, logins, write, mark, isDueAfter } = await vaultWithLogin();
  await noteBackup(vault, await mark());
  await write(logins.touch("shop"));
  expect(await isDueAfter(400)).toBe(false);

  await write(logins.update("shop", { password: "changed" }));
  expect(await isDueAfter(29)).toBe(false);
  await write(logins.update("shop", { notes: "changed" }));
  expect(await isDueAfter(1)).toBe(true);
});

test("a change made while the backup was being written still counts", async () => {
  const { vault, logins, write, mark, isDueAfter } = await vaultWithLogin();
  const snapshot = await mark();
  await write(logins.update("shop", { password: "changed" }));
  await noteBackup(vault, snapshot);
  expect(await isDueAfter(30)).toBe(true);
});

test("an empty vault needs no backup", async () => {
  const { logins, write, isDueAfter } = await vaultWithLogin();
  await write(logins.remove("shop"));
  expect(await isDueAfter(400)).toBe(false);
});
