import { readFileSync } from "node:fs";
import { button, field, pressByKeyboard, row, SHOP, tabTo, typeByKeyboard } from "../popup/support.ts";
import { expectAccessible } from "../support/accessibility.ts";
import { expect, PRIMARY_PASSWORD, test } from "../support/fixtures.ts";

const NEW_PASSWORD = "seven quiet herons wading";

async function choosePassword(page, label, password, repeated = password) {
  await typeByKeyboard(field(page, label), password);
  await typeByKeyboard(field(page, "Confirm password"), repeated);
  await page.keyboard.press("Enter");
}

async function keepRecoveryKey(page) {
  const key = await page.getByRole("status", { name: "Recovery key" }).textContent();
  await tabTo(page.getByRole("checkbox", { name: "I have kept my recovery key" }));
  await page.keyboard.press("Space");
  await pressByKeyboard(button(page, "Continue"));
  return key;
}

async function resetPassword(page, recoveryKey) {
  await typeByKeyboard(field(page, "Recovery key"), recoveryKey);
  await choosePassword(page, "New primary password", NEW_PASSWORD);
}

async function expectOnlyNewPassword(keystile) {
  await keystile.send("vault.lock");
  expect((await keystile.request("vault.unlock", { password: PRIMARY_PASSWORD })).error.code).toBe(
    "WrongPassword",
  );
  await keystile.unlock(NEW_PASSWORD);
}

test("a first run sets up by keyboard, and the recovery key opens the vault after a restart", async ({
  launchKeystile,
}) => {
  const keystile = await launchKeystile();
  const page = await keystile.pageAt("#welcome");
  const early = await keystile.openPopup();
  await expect(button(early, "Set up Keystile")).toBeVisible();
  await expectAccessible(early);
  await early.close();

  await expect(field(page, "Primary password")).toBeFocused();
  await choosePassword(page, "Primary password", "too short");
  await expect(field(page, "Primary password")).toHaveAccessibleDescription("Use at least 10 characters.");
  await typeByKeyboard(field(page, "Primary password"), "password123");
  await expect(field(page, "Primary password")).toHaveAccessibleDescription(/weak/i);
  await choosePassword(page, "Primary password", PRIMARY_PASSWORD, "something else");
  await expect(field(page, "Confirm password")).toHaveAccessibleDescription(/do not match/);
  await expectAccessible(page);
  expect((await keystile.send("vault.status")).state).toBe("absent");
  await choosePassword(page, "Primary password", PRIMARY_PASSWORD);

  await pressByKeyboard(button(page, "Continue"));
  await expect(page.getByText("Keep the key first")).toBeVisible();
  await expectAccessible(page);
  const [download] = await Promise.all([
    page.waitForEvent("download"),
    pressByKeyboard(button(page, "Download")),
  ]);
  const recoveryKey = await keepRecoveryKey(page);
  expect(readFileSync(await download.path(), "utf8")).toContain(`\n${recoveryKey}\n`);

  await expect(page.getByText("chrome://password-manager/settings")).toBeVisible();
  await tabTo(field(page, "Chrome"));
  await page.keyboard.press("ArrowRight");
  await expect(page.getByText("edge://settings")).toBeVisible();
  await page.keyboard.press("ArrowRight");
  await expect(page.getByText("Ask to save passwords")).toBeVisible();
  await expectAccessible(page);
  await pressByKeyboard(button(page, "Open my vault"));
  await expect(page.getByText("No logins yet")).toBeVisible();

  await keystile.addLogin({ origin: SHOP, username: "reader", password: "p" });
  await keystile.restart();
  const popup = await keystile.openPopup();
  await pressByKeyboard(button(popup, "Forgot it?"));
  await resetPassword(popup, "AAAA-BBBB");
  await expect(field(popup, "Recovery key")).toHaveAccessibleDescription(/not this vault's recovery key/);
  await expectAccessible(popup);
  await resetPassword(popup, recoveryKey.toLowerCase());
  await expect(row(popup, "reader")).toBeVisible();
  await expectOnlyNewPassword(keystile);
});

test("locking hides the logins in every window, and unlocking in one brings them back", async ({
  keystile,
}) => {
  const { id } = await keystile.addLogin({ origin: SHOP, username: "reader", password: "p" });
  const manager = await keystile.openManager(`logins/${id}`);
  await expect(button(manager, "Edit")).toBeVisible();
  const popup = await keystile.openPopup();

  await pressByKeyboard(button(popup, "Lock"));
  for (const page of [popup, manager]) {
    await expect(field(page, "Primary password")).toBeFocused();
    expect(await page.content()).not.toMatch(/reader|shop\.example/);
  }

  await popup.keyboard.type("a wrong guess");
  await popup.keyboard.press("Enter");
  await expect(field(popup, "Primary password")).toHaveAccessibleDescription(
    "That is not your primary password.",
  );
  await expectAccessible(popup);
  await popup.keyboard.type(PRIMARY_PASSWORD);
  await popup.keyboard.press("Enter");
  await expect(popup.getByRole("searchbox")).toBeFocused();
  await expect(button(manager, "Edit")).toBeVisible();

  await button(manager, "Lock").click();
  await expect(button(popup, "Unlock")).toBeVisible();
});

test("changes the primary password", async ({ keystile }) => {
  const page = await keystile.openManager("settings");
  await pressByKeyboard(button(page, "Change primary password"));
  await typeByKeyboard(field(page, "Current primary password"), "a wrong guess");
  await choosePassword(page, "New primary password", NEW_PASSWORD);
  await expect(field(page, "Current primary password")).toHaveAccessibleDescription(/not your primary/);
  await expectAccessible(page);

  await typeByKeyboard(field(page, "Current primary password"), PRIMARY_PASSWORD);
  await page.keyboard.press("Enter");
  await expect(page.getByText("Your primary password has been changed")).toBeVisible();
  await expect(button(page, "Change primary password")).toBeFocused();
  await expectOnlyNewPassword(keystile);
});

test("a recovery key that was never confirmed ends no other, and the manager says so", async ({
  launchKeystile,
}) => {
  const keystile = await launchKeystile();
  const page = await keystile.pageAt("#welcome");
  const shownKey = () => page.getByRole("status", { name: "Recovery key" }).textContent();
  const works = async (recoveryKey) =>
    (await keystile.request("vault.resetPassword", { recoveryKey, newPassword: PRIMARY_PASSWORD })).ok;
  async function makeAnother() {
    await page.reload();
    await button(page, "Make a new key").click();
    await field(page, "Current primary password").fill(PRIMARY_PASSWORD);
    await page.keyboard.press("Enter");
    return shownKey();
  }

  await choosePassword(page, "Primary password", PRIMARY_PASSWORD);
  const [first, second, third] = [await shownKey(), await makeAnother(), await makeAnother()];
  expect([await works(first), await works(second)]).toEqual([true, true]);
  await keepRecoveryKey(page);
  await expect(button(page, "Make a new key")).toBeHidden();
  expect([await works(first), await works(third)]).toEqual([false, true]);
});

test("makes a new recovery key, which Escape does not take away", async ({ keystile }) => {
  const page = await keystile.openManager("settings");
  await pressByKeyboard(button(page, "New recovery key"));
  await page.keyboard.type(PRIMARY_PASSWORD);
  await page.keyboard.press("Enter");
  await page.getByRole("status", { name: "Recovery key" }).waitFor();
  await page.keyboard.press("Escape");
  await page.keyboard.press("Escape");
  const recoveryKey = await keepRecoveryKey(page);

  await button(page, "Lock").click();
  await button(page, "Forgot it?").click();
  await resetPassword(page, recoveryKey);
  await expect(page.getByRole("heading", { name: "Settings" })).toBeVisible();
});
