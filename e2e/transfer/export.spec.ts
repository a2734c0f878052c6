import { writeCsv } from "../../src/formats/csv/write.ts";
import { AWKWARD_RECORDS } from "../../src/formats/testing/awkward-items.ts";
import { AWKWARD_LOGINS, byId } from "../../src/formats/testing/awkward-logins.ts";
import { read } from "../../src/formats/testing/files.ts";
import { expectAccessible } from "../support/accessibility.ts";
import { expect, PRIMARY_PASSWORD, test } from "../support/fixtures.ts";
import { addRecords, button, chooseFile, confirmImport, downloaded, exportFile } from "./pages.ts";

const sortedLines = (text) => text.split("\r\n").sort();

test("a backup restores everything into a new install", async ({ keystile, launchKeystile }) => {
  await addRecords(keystile, AWKWARD_RECORDS);
  const { page, name, bytes } = await exportFile(keystile, "Make a backup");
  expect(name).toMatch(/^keystile-backup-\d{4}-\d\d-\d\d\.kdbx$/);
  await expect(page.getByText("Last backup: now.")).toBeVisible();
  await expectAccessible(page);

  const fresh = await launchKeystile();
  await fresh.createVault("another primary password");
  const restoring = await chooseFile(fresh, name, bytes);
  await restoring.getByLabel("Password of the file").fill("not this one");
  await button(restoring, "Continue").click();
  await expect(restoring.getByRole("alert")).toHaveText(/does not open this file/);
  await expectAccessible(restoring);
  await restoring.getByLabel("Password of the file").fill(PRIMARY_PASSWORD);
  await restoring.keyboard.press("Enter");
  await confirmImport(restoring);
  const { logins, items } = await read(
    (await exportFile(fresh, "Export JSON", "another primary password")).bytes,
  );
  expect(byId([...logins, ...items])).toEqual(byId(AWKWARD_RECORDS));
});

test("a backup can have a password of its own, typed twice", async ({ keystile }) => {
  await keystile.send("logins.addMany", { logins: AWKWARD_LOGINS });
  const page = await keystile.openManager("export");
  await button(page, "Make a backup").click();
  await page.getByLabel("Primary password").fill(PRIMARY_PASSWORD);
  await page.getByLabel("Lock the backup with something else").check();
  await page.getByLabel("Password for the backup").fill("for the drawer");
  await button(page, "Download").click();
  await expect(page.getByRole("alert")).toHaveText("The two passwords are not the same.");
  await page.getByLabel("Repeat it").fill("for the drawer");
  const { bytes } = await downloaded(page, () => button(page, "Download").click());
  expect((await read(bytes, { password: "for the drawer" })).logins).toHaveLength(AWKWARD_LOGINS.length);
});

test("JSON comes behind a warning, and only for the primary password", async ({ keystile }) => {
  await keystile.send("logins.addMany", { logins: AWKWARD_LOGINS });
  const page = await keystile.openManager("export");
  await button(page, "Export JSON").click();
  await expect(page.getByRole("dialog")).toContainText("Your passwords will be in plain text");
  await page.getByLabel("Primary password").fill("a guess");
  await button(page, "Download").click();
  await expect(page.getByRole("alert")).toHaveText("That is not your primary password.");
  await expectAccessible(page);
  expect(await keystile.request("export.next", { ticket: "" })).toMatchObject({ ok: false });

  await page.getByLabel("Primary password").fill(PRIMARY_PASSWORD);
  const { bytes } = await downloaded(page, () => button(page, "Download").click());
  expect(byId((await read(bytes)).logins)).toEqual(byId(AWKWARD_LOGINS));
});

test("CSV and the exchange format say beforehand what they leave out", async ({ keystile }) => {
  await addRecords(keystile, AWKWARD_RECORDS);
  const page = await keystile.openManager("export");
  const leftOut = page.getByRole("list", { name: "This file will leave out" });
  await button(page, "Export CSV").click();
  await expect(leftOut).toContainText(
    /1 note.*1 card.*1 passkey.*the title.*custom fields of 1 login.*4 attachments/,
  );
  await expectAccessible(page);
  await page.getByLabel("Add titles").check();
  await expect(leftOut).not.toContainText("the title");
  await button(page, "Cancel").click();

  await button(page, "Export CXF").click();
  await expect(leftOut).toHaveText("4 attachments");
  await page.getByLabel("Primary password").fill(PRIMARY_PASSWORD);
  const { bytes } = await downloaded(page, () => button(page, "Download").click());
  // The passkey shares its login's item.
  expect(JSON.parse(bytes).accounts[0].items).toHaveLength(AWKWARD_RECORDS.length - 1);
});

test("locking ends an export that has begun", async ({ keystile }) => {
  await keystile.send("logins.addMany", { logins: AWKWARD_LOGINS });
  const { ticket } = await keystile.send("export.begin", { password: PRIMARY_PASSWORD });
  await keystile.send("vault.lock");
  expect(await keystile.request("export.next", { ticket })).toMatchObject({ error: { code: "Locked" } });
});

test("CSV is exact, and a formula in it brings the offer of a copy for spreadsheets", async ({
  keystile,
}) => {
  await keystile.send("logins.addMany", { logins: AWKWARD_LOGINS });
  const { page, bytes } = await exportFile(keystile, "Export CSV");
  expect(sortedLines(bytes.toString())).toEqual(sortedLines(writeCsv(AWKWARD_LOGINS)));
  await expect(page.getByText("1 cell would run as a formula in a spreadsheet")).toBeVisible();
  await expectAccessible(page);
  const copy = await downloaded(page, () => button(page, "Download a copy for spreadsheets").click());
  expect(copy.bytes.toString()).toContain(`"'=1+1"`);
});

test("the manager reminds of changes that have gone long without a backup", async ({ launchKeystile }) => {
  const keystile = await launchKeystile();
  await keystile.createVault();
  await keystile.send("settings.update", { changes: { lockAfterMinutes: 0 } });
  const page = await keystile.openManager();
  const letDaysPass = async (days) => {
    await keystile.inWorker((ms) => {
      const now = Date.now;
      Date.now = () => now() + ms;
    }, days * 86_400_000);
    await page.reload();
  };
  const reminder = page.getByRole("status").filter({ hasText: "No backup has been made" });
  await keystile.addLogin({ origin: "https://shop.example", password: "s3cret" });
  // Writes take turns, so after this one the login's has been noted.
  await keystile.send("trash.empty");
  expect(await keystile.send("backup.status")).toEqual({ lastBackupAt: null, isDue: false });

  await letDaysPass(8);
  await expect(reminder).toBeVisible();
  await expectAccessible(page);
  await button(page, "Remind me later").click();
  await expect(reminder).toBeHidden();
});

test("a cancelled download is neither an export nor a backup", async ({ launchKeystile }) => {
  const keystile = await launchKeystile();
  await keystile.createVault();
  await keystile.addLogin({ origin: "https://shop.example", password: "s3cret" });
  const page = await keystile.openManager("export");
  const session = await keystile.context.browser().newBrowserCDPSession();
  await session.send("Browser.setDownloadBehavior", { behavior: "deny" });
  await button(page, "Make a backup").click();
  await page.getByLabel("Primary password").fill(PRIMARY_PASSWORD);
  await button(page, "Download").click();
  await expect(page.getByRole("alert")).toHaveText("The download was cancelled, so nothing was saved.");
  await expect(page.getByText("Exported")).toBeHidden();
  expect((await keystile.send("backup.status")).lastBackupAt).toBeNull();
});
