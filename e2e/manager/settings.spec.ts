import { button, field, pressByKeyboard, tabTo, typeByKeyboard } from "../popup/support.ts";
import { expectAccessible } from "../support/accessibility.ts";
import { expect, test } from "../support/fixtures.ts";

test("sets the lock time, the screen lock and the clipboard time", async ({ keystile }) => {
  const page = await keystile.openManager("settings");
  await tabTo(field(page, "Lock when not in use"));
  await page.keyboard.press("ArrowUp");
  await tabTo(field(page, "Clear copied secrets"));
  await page.keyboard.press("End");
  await tabTo(field(page, "Lock when the screen locks"));
  await page.keyboard.press("Space");

  await expect
    .poll(() => keystile.send("settings.get"))
    .toMatchObject({ lockAfterMinutes: 15, clearClipboardSeconds: 0, lockWithScreen: false });
  await page.reload();
  await expect(field(page, "Lock when not in use").locator(":checked")).toHaveText("After 15 minutes");
  await expect(field(page, "Lock when the screen locks")).not.toBeChecked();
});

test("adds to and removes from a list of sites", async ({ keystile }) => {
  await keystile.send("settings.update", {
    changes: { quietSites: ["https://old.example"], neverSave: ["https://never.example"] },
  });
  const page = await keystile.openManager("settings");
  const group = page.getByRole("group", { name: "Quiet sites" });
  await expect(page.getByRole("group", { name: "Never save" }).getByRole("listitem")).toHaveText(
    "https://never.example",
  );

  await typeByKeyboard(field(group, "Site"), "not an address");
  await page.keyboard.press("Enter");
  await expect(field(group, "Site")).toHaveAccessibleDescription(/not a web address/);
  await typeByKeyboard(field(group, "Site"), "new.example/path");
  await page.keyboard.press("Enter");
  await expect(group.getByRole("listitem")).toHaveText(["https://new.example", "https://old.example"]);

  await pressByKeyboard(button(group, "Remove https://old.example"));
  await expect
    .poll(async () => (await keystile.send("settings.get")).quietSites)
    .toEqual(["https://new.example"]);
});

test("passkeys stay off before the first unlock after the browser starts", async ({ keystile }) => {
  const page = await keystile.openManager("settings");
  await field(page, "Ask for my primary password each time").check();
  await field(page, "Save and use passkeys with Keystile").uncheck();
  const settings = () => keystile.send("settings.get");
  await expect.poll(settings).toMatchObject({ offerPasskeys: false, passkeysNeedPassword: true });

  await keystile.send("vault.lock");
  await keystile.control.evaluate(() => chrome.storage.session.clear());
  expect(await settings()).toMatchObject({ offerPasskeys: false, passkeysNeedPassword: false });
});

test("lists the shortcuts, links to changing them, and checks the vault", async ({ keystile }) => {
  await keystile.send("settings.update", { changes: { quietSites: ["https://quiet.example"] } });
  const page = await keystile.openManager("settings");
  await expect(page.getByText("Alt+Shift+L")).toBeVisible();
  await pressByKeyboard(button(page, "Check now"));
  await expect(page.getByText("Every part of the vault is intact")).toBeVisible();
  await expectAccessible(page);

  await pressByKeyboard(button(page, "Change shortcuts"));
  await keystile.pageAt("chrome://extensions/shortcuts");
});

test("the side bar reaches every section, and an unknown address shows the logins", async ({ keystile }) => {
  const page = await keystile.openManager("nowhere/%E0");
  await expect(page.getByText("No logins yet")).toBeVisible();
  await expectAccessible(page);

  for (const name of ["Generator", "Health", "Duplicates", "Trash", "Import", "Export", "Sync", "Settings"]) {
    await page.getByRole("navigation").getByRole("link", { name, exact: true }).click();
    await expect(page.getByRole("heading", { level: 1 })).toContainText(name, { ignoreCase: true });
    await expect(page).toHaveTitle(`${name} – Keystile`);
  }
});
