import { existsSync, mkdirSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expectAccessible } from "../support/accessibility.ts";
import { press, showing } from "../support/either-browser.ts";
import { expect, PRIMARY_PASSWORD } from "../support/fixtures.ts";
import { enter, toggle } from "../support/labelled.ts";
import { openInKeePassXC, settledStatus, test } from "./support.ts";

const NEW_PASSWORD = "a quite different password";

async function withOneBackup(computer, browser) {
  const driver = await computer.launch(browser);
  await driver.createVault();
  await driver.addLogin({ origin: "https://shop.example", username: "reader", password: "s3cret" });
  const manager = await driver.openManager("export");
  await press(manager, "Turn on");
  await enter(manager, "Primary password", PRIMARY_PASSWORD);
  await manager.$eval("dialog form", (form) => form.requestSubmit());
  await showing(manager, "Last automatic backup");
  return { driver, manager };
}

for (const browser of ["Chromium", "Firefox"]) {
  test(`old files leave Downloads, listed by the browser or not, and a failure shows in the popup (${browser})`, async ({
    computer,
  }) => {
    test.slow();
    const { driver } = await withOneBackup(computer, browser);
    const mine = join(computer.folder, "mine.kdbx");
    writeFileSync(mine, "not Keystile's");
    await driver.control.evaluate(() => chrome.downloads.erase({}));
    for (let count = 0; count < 8; count++) await driver.send("autoBackup.now");
    const { files, trouble } = await settledStatus(driver);
    expect([trouble, files.length]).toEqual([null, 7]);
    expect(computer.backups()).toEqual([...files.map(({ name }) => name), "mine.kdbx"].sort());

    // A file in the folder's place stops even a browser that runs as root.
    renameSync(computer.folder, `${computer.folder} away`);
    writeFileSync(computer.folder, "");
    await driver.send("autoBackup.now");
    const popup = await driver.openPopup();
    await showing(popup, "The last backup failed");
    rmSync(computer.folder);
    renameSync(`${computer.folder} away`, computer.folder);
    await driver.send("autoBackup.now");
    expect((await settledStatus(driver)).trouble).toBeNull();
    await expect.poll(() => popup.evaluate(() => document.body.innerText)).not.toContain("backup failed");
  });
}

test("the server's copy and new files follow a new primary password, also one that sync brings", async ({
  computer,
  folder,
  keystile: other,
}) => {
  test.slow();
  const { driver, manager } = await withOneBackup(computer, "Chromium");
  const copy = join(folder.path, "keystile-copy.kdbx");
  const newest = async (count) =>
    join(computer.folder, (await settledStatus(driver, ({ files }) => files.length === count)).files[0].name);
  await folder.connect(driver);
  await toggle(manager, "Keep a current copy on my sync server");
  await showing(manager, "Last written");
  expect(openInKeePassXC(copy, PRIMARY_PASSWORD)).toContain("s3cret");

  await driver.send("vault.changePassword", { password: PRIMARY_PASSWORD, newPassword: NEW_PASSWORD });
  expect(openInKeePassXC(await newest(2), NEW_PASSWORD)).toContain("s3cret");
  await manager.getByText("2 backup files · 1 opens with an earlier password").click();
  await expect(manager.locator(".backup-files li")).toContainText([
    "your current primary",
    "the earlier primary",
  ]);
  await expectAccessible(manager);

  await driver.send("sync.now");
  await folder.connect(other, NEW_PASSWORD);
  await other.send("vault.changePassword", { password: NEW_PASSWORD, newPassword: "changed on the laptop" });
  await other.send("sync.now");
  await driver.send("sync.now");
  await showing(await driver.openPopup(), "Backups are waiting for your new password");
  await driver.send("vault.lock");
  await driver.unlock("changed on the laptop");
  await newest(3);
  expect(openInKeePassXC(copy, "changed on the laptop")).toContain("s3cret");

  await toggle(manager, "Keep a current copy on my sync server");
  await expect.poll(() => existsSync(copy)).toBe(false);
});

test("a chosen folder is used while the browser allows it, and Downloads when it does not", async ({
  computer,
}) => {
  const { driver, manager } = await withOneBackup(computer, "Chromium");
  // No driver can work the folder picker. This folder needs no permission, like one allowed on every visit.
  await manager.evaluate(async () => {
    const folder = await (
      await navigator.storage.getDirectory()
    ).getDirectoryHandle("Safe", { create: true });
    Object.assign(window, { folder, showDirectoryPicker: async () => window.folder });
  });
  await press(manager, "Choose a folder");
  await showing(manager, "Backups go to the folder “Safe”");
  for (let count = 0; count < 7; count++) await driver.send("autoBackup.now");
  expect(await manager.evaluate(async () => (await Array.fromAsync(window.folder.keys())).length)).toBe(7);
  expect(computer.backups()).toHaveLength(1);

  // A folder that is dropped on a page is a real one, which the page may read and not write.
  const lapsed = join(computer.folder, "..", "Stick");
  mkdirSync(lapsed);
  await manager.evaluate(() => {
    addEventListener("dragover", (event) => event.preventDefault());
    addEventListener("drop", async (event) => {
      event.preventDefault();
      window.folder = await event.dataTransfer.items[0].getAsFileSystemHandle();
    });
  });
  const session = await driver.context.newCDPSession(manager);
  const data = { items: [], files: [lapsed], dragOperationsMask: 1 };
  for (const type of ["dragEnter", "dragOver", "drop"])
    await session.send("Input.dispatchDragEvent", { type, x: 600, y: 300, data });
  await expect.poll(() => manager.evaluate(() => window.folder.name)).toBe("Stick");
  await press(manager, "Choose a folder");
  await showing(await driver.openPopup(), "Your backup folder could not be used");
  expect(computer.backups()).toHaveLength(2);

  await press(manager, "Use Downloads");
  await settledStatus(driver, ({ trouble }) => trouble === null);
});

test("the status counts the changes in no backup, and notices that the file is gone", async ({
  computer,
}) => {
  const { driver, manager } = await withOneBackup(computer, "Chromium");
  await driver.addLogin({ origin: "https://bank.example", password: "s3cret" });
  await showing(manager, "1 change is not backed up yet");
  rmSync(computer.folder, { recursive: true });
  await expect(manager.getByText("Your latest backup file is gone").last()).toBeVisible({ timeout: 30_000 });
  await expect(manager.getByText(/Last (automatic )?backup:/)).toHaveCount(0);
  await press(manager, "Back up now");
  await settledStatus(driver, ({ trouble }) => trouble === null);
  await expect(manager.getByText("not backed up yet")).toBeHidden();
});

test("a backup that a download manager renames is reported, with where it went", async ({ computer }) => {
  const { driver, manager } = await withOneBackup(computer, "Chromium");
  await driver.control.evaluate(() =>
    chrome.downloads.onDeterminingFilename.addListener((_, suggest) =>
      suggest({ filename: "Sorted/file.bin" }),
    ),
  );
  await press(manager, "Back up now");
  await showing(manager, "Your backup was saved under another name");
  await showing(manager, join("Sorted", "file.bin"));
  expect(openInKeePassXC(join(computer.folder, "../Sorted/file.bin"), PRIMARY_PASSWORD)).toContain("s3cret");
});
