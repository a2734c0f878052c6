import { expectFilled, openSite, READER, signIn, STAYING, typeLogin, WORK } from "../filling/sites.ts";
import { expect, test } from "../support/fixtures.ts";
import { answerPrompt, chooseFromMenu, menuOf } from "../support/overlays.ts";

test("a page that rewrites itself gets its menu and its prompt, each time", async ({ keystile, web }) => {
  await keystile.addLogin(READER);
  const page = await openSite(keystile, web, "Loading");
  for (const username of ["first", "second"]) {
    await page.evaluate((html) => {
      document.open();
      document.write(html);
      document.close();
    }, signIn(STAYING));
    await chooseFromMenu(page.locator("#username"), READER.username);
    await expectFilled(page);
    await typeLogin(page, { ...WORK, username });
    await page.keyboard.press("Enter");
    await answerPrompt(page, "Save");
  }
  expect(await keystile.allLogins()).toHaveLength(3);
});

async function launchBesideSettings(launchKeystile) {
  const keystile = await launchKeystile();
  await keystile.createVault();
  await keystile.addLogin(READER);
  const settings = await keystile.open("chrome://extensions");
  const id = new URL(keystile.origin).host;
  await settings.evaluate(() =>
    chrome.developerPrivate.updateProfileConfiguration({ inDeveloperMode: true }),
  );
  return { keystile, change: (run) => settings.evaluate(run, id) };
}

/** Clicks until the page has a menu again, and returns it. It has no more than one. */
async function menuComesBack(page) {
  await page.bringToFront();
  await expect(async () => {
    await page.click("#username");
    expect(page.frames()).toHaveLength(2);
  }).toPass();
  return menuOf(page);
}

test("open pages work again, with no error, after an update and after off and on", async ({
  launchKeystile,
  web,
}) => {
  const { keystile, change } = await launchBesideSettings(launchKeystile);
  const page = await openSite(keystile, web, signIn());
  const errors = [];
  page.on("pageerror", (error) => errors.push(error));
  await menuComesBack(page);
  for (const interrupt of [
    (id) => chrome.developerPrivate.reload(id),
    (id) => chrome.management.setEnabled(id, false).then(() => chrome.management.setEnabled(id, true)),
  ]) {
    await page.keyboard.press("Escape");
    await expect.poll(() => page.frames().length).toBe(1);
    await Promise.all([keystile.context.waitForEvent("serviceworker"), change(interrupt)]);
    await expect((await menuComesBack(page)).getByRole("option")).toContainText("Unlock Keystile");
  }
  expect(errors).toEqual([]);
});

test("withheld site access is named in the popup, and granting it wakes the page", async ({
  launchKeystile,
  web,
}) => {
  const { keystile, change } = await launchBesideSettings(launchKeystile);
  const hasAccess = () => chrome.permissions.contains({ origins: ["https://shop.example/*"] });
  await change((extensionId) =>
    chrome.developerPrivate.updateExtensionConfiguration({ extensionId, hostAccess: "ON_CLICK" }),
  );
  await expect.poll(() => keystile.control.evaluate(hasAccess)).toBe(false);
  const page = await openSite(keystile, web, signIn());
  const popup = await keystile.openPopup(page);
  await expect(popup.getByText("does not let Keystile")).toContainText("shop.example");
  await expect(popup.getByRole("button", { name: "Allow on this site" })).toBeVisible();
  await popup.getByRole("button", { name: "Fill" }).click();
  await expect(popup.getByText("Nothing was filled")).toContainText("not allowed on this site");

  // No driver can answer Chromium's own question; the Firefox tests press the button.
  await change((id) => chrome.developerPrivate.addHostPermission(id, "https://shop.example/*"));
  await expect(popup.getByText("does not let Keystile")).toBeHidden();
  await (await menuComesBack(page)).getByRole("option").click();
  await expectFilled(page);
});
