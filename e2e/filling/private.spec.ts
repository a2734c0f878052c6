import { expect, test } from "../support/fixtures.ts";
import { answerPrompt, chooseFromMenu, menuOf } from "../support/overlays.ts";
import { readDatabase } from "../support/stored-state.ts";
import { hasPendingSave, tapMessages } from "./probes.ts";
import { expectFilled, READER, serveSite, SHOP, signIn, signUp, STAYING, typeLogin, WORK } from "./sites.ts";

test("a private window fills, and writes nothing until the user saves", async ({ launchKeystile, web }) => {
  const keystile = await launchKeystile();
  await keystile.createVault();
  await keystile.allowPrivateWindows();
  await keystile.unlock();
  await keystile.addLogin({ ...READER, origin: "https://www.shop.example" });
  // The backup reminder notes the new login in a write of its own.
  await expect.poll(async () => JSON.stringify(await readDatabase(keystile.control))).toContain("doc/backup");
  const before = await readDatabase(keystile.control);

  const windowId = await keystile.openPrivateWindow(serveSite(web, signIn(STAYING)));
  const page = await keystile.pageAt(SHOP);
  await chooseFromMenu(page.locator("#username"), READER.username);
  await expectFilled(page);
  const messages = await tapMessages(page);
  await typeLogin(page, WORK);
  await page.keyboard.press("Enter");
  await messages.reply("page.submit");
  expect(await hasPendingSave(keystile)).toBe(false);

  const [tab] = await keystile.control.evaluate((query) => chrome.tabs.query(query), { windowId });
  const popup = await keystile.open(`${keystile.origin}/extension/pages/popup/index.html?tab=${tab.id}`);
  await popup.getByRole("button", { name: "Copy password" }).click();
  await popup.getByRole("button", { name: /Generat/ }).click();
  await expect(popup.getByText("not kept in the generator's history")).toBeVisible();
  await popup.getByRole("button", { name: "Copy", exact: true }).click();
  await popup.getByRole("button", { name: "Back" }).click();
  await popup.getByRole("button", { name: "Fill" }).click();
  await expectFilled(page);

  await page.goto(serveSite(web, signUp()));
  await page.bringToFront();
  await page.fill("#new-name", "new@mail.example");
  await page.click("#new");
  const menu = await menuOf(page);
  await expect(menu.getByText("not kept in the generator's history")).toBeVisible();
  await menu.getByRole("option").click();
  await expect(page.locator("#again")).not.toHaveValue("");
  const password = await page.inputValue("#again");
  await page.click("#join");
  await page.waitForURL(`${SHOP}/join`);
  expect(await keystile.send("generated.list")).toEqual([]);
  expect(await readDatabase(keystile.control)).toEqual(before);

  await answerPrompt(page, "Save");
  expect(await keystile.allLogins()).toContainEqual(expect.objectContaining({ password, timesUsed: 0 }));
});
