import { randomBytes } from "node:crypto";
import { readdirSync, readFileSync, rmSync, truncateSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { button, row } from "../popup/support.ts";
import { expectAccessible } from "../support/accessibility.ts";
import { expect, test } from "../support/fixtures.ts";
import { spareCaughtUp } from "../support/stored-state.ts";

const [MAIN, SPARE] = ["IndexedDB", "File System"];
const SPARE_FILE = /\/t\/\d+\/\d+$/;

function filesOf(keystile, store, pattern) {
  const paths = readdirSync(join(keystile.profile, "Default", store), {
    recursive: true,
    withFileTypes: true,
  })
    .filter((file) => file.isFile())
    .map((file) => join(file.parentPath, file.name));
  test.skip(
    store === MAIN && !paths.some((path) => path.includes("leveldb")),
    "This Chromium does not keep IndexedDB in LevelDB.",
  );
  const found = paths.filter((path) => pattern.test(path));
  expect(found).not.toEqual([]);
  return found;
}

function flipBytes(path) {
  const bytes = readFileSync(path);
  for (let offset = 0; offset < bytes.length; offset += 1000) bytes[offset] ^= 0xff;
  writeFileSync(path, bytes);
}

function flipMiddleByte(path) {
  const bytes = readFileSync(path);
  bytes[bytes.length >> 1] ^= 0xff;
  writeFileSync(path, bytes);
}

const FAULTS = [
  ["a log that is lost", /\.log$/, rmSync],
  ["a large row's file that is lost", /\.blob\//, rmSync],
  ["a large row's file that is cut short", /\.blob\//, (path) => truncateSync(path, 100)],
  ["wrong bytes in a table", /\.ldb$/, flipBytes],
  ["wrong bytes in the log", /\.log$/, flipBytes],
];

/** Enough for one site that Chromium keeps its row in a file of its own. */
const crowdedSite = () =>
  Array.from({ length: 40 }, (_, index) => ({
    origin: "https://crowded.example",
    formActionOrigin: "",
    username: `member-${index}`,
    password: "s3cret",
    notes: randomBytes(2000).toString("hex"),
  }));

test("whatever goes wrong with the vault's files, the spare copy makes it good", async ({
  launchKeystile,
}) => {
  test.slow();
  const keystile = await launchKeystile();
  await keystile.createVault();
  await keystile.send("logins.addMany", { logins: crowdedSite() });
  let lastRestoredAt = 0;

  for (const [fault, pattern, spoil] of FAULTS) {
    await test.step(fault, async () => {
      await keystile.addLogin({ origin: "https://shop.example", username: fault, password: "s3cret" });
      const saved = await keystile.allLogins();
      await spareCaughtUp(keystile);
      await keystile.context.close();
      for (const path of filesOf(keystile, MAIN, pattern)) spoil(path);

      await keystile.start();
      await keystile.unlock();
      expect(await keystile.allLogins()).toEqual(saved);
      const { parts, restoredAt } = await keystile.send("vault.damage", { readAll: true });
      expect(parts).toBe(0);
      expect(restoredAt).toBeGreaterThan(lastRestoredAt);
      lastRestoredAt = restoredAt;
    });
  }

  const [popup, manager] = [await keystile.openPopup(), await keystile.openManager()];
  const notice = (page) => page.getByText("Your vault was restored from its spare copy");
  for (const page of [popup, manager]) await expect(notice(page)).toBeVisible();
  await expectAccessible(manager);
  await button(manager, "Dismiss").click();
  await expect(notice(popup)).toBeHidden();
});

test("what both copies lose is reported, and costs no more than itself", async ({ launchKeystile }) => {
  const keystile = await launchKeystile();
  expect(await keystile.send("vault.status")).toEqual({ state: "absent" });
  await keystile.createVault();
  await keystile.send("logins.addMany", { logins: crowdedSite() });
  // Two, since one site in 1,024 shares the crowded one's row.
  for (const origin of ["https://shop.example", "https://bank.example"])
    await keystile.addLogin({ origin, username: "reader", password: "s3cret" });
  const restartAfter = async (pattern, spoil, spoilSpare) => {
    await spareCaughtUp(keystile);
    await keystile.context.close();
    for (const path of filesOf(keystile, MAIN, pattern)) spoil(path);
    for (const path of filesOf(keystile, SPARE, SPARE_FILE)) spoilSpare(path);
    await keystile.start();
  };

  await restartAfter(/\.blob\//, rmSync, flipMiddleByte);
  await keystile.unlock();
  const manager = await keystile.openManager();
  await expect(manager.getByRole("alert")).toContainText("A part of your vault is damaged");
  await expect(row(manager, "reader").first()).toBeVisible();
  await keystile.send("logins.addMany", { logins: crowdedSite() });
  expect((await keystile.send("logins.search", { query: "crowded" })).total).toBe(40);

  await restartAfter(/MANIFEST/, flipBytes, flipBytes);
  for (const page of [await keystile.openPopup(), await keystile.openManager()]) {
    await expect(page.getByRole("alert")).toContainText("The browser has erased your vault");
    await expectAccessible(page);
  }
});
