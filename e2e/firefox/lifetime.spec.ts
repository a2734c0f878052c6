import { FirefoxKeystile } from "../../harness/firefox.ts";
import { openSite, READER, SHOP, signIn, valuesOf } from "../filling/sites.ts";
import { showing } from "../support/either-browser.ts";
import { expect, test } from "../support/fixtures.ts";
import { clickInOverlay } from "./overlays.ts";

async function expectMenuFills(firefox, page) {
  await page.bringToFront();
  await page.click("#username");
  await clickInOverlay(firefox, page, "menu", READER.username);
  await expect.poll(() => valuesOf(page)).toEqual([READER.username, READER.password]);
}

test("a page that rewrites itself gets its menu", async ({ firefox, web }) => {
  await firefox.addLogin(READER);
  const script = `onload = () => { document.open(); document.write(${JSON.stringify(signIn())}); document.close(); }`;
  const page = await openSite(firefox, web, `<script>${script}</script>`);
  await page.waitForSelector("#username");
  await expectMenuFills(firefox, page);
});

test("the popup's button grants withheld access, and the open page then works", async ({ web }) => {
  const prefs = { "extensions.webextOptionalPermissionPrompts": false };
  const firefox = await FirefoxKeystile.launch({ web, prefs });
  try {
    await firefox.createVault();
    await firefox.addLogin(READER);
    // Firefox counts each content script's patterns as a permission of its own.
    await firefox.control.evaluate(async () => {
      const { origins } = await chrome.permissions.getAll();
      await chrome.permissions.remove({ origins });
    });
    const page = await openSite(firefox, web, signIn());
    const tabId = await firefox.tabIdOf(page);
    // Firefox goes on adding content scripts for a moment after it has taken the access away.
    const withheldOnReload = async () => {
      await page.reload();
      return (await firefox.send("tab.context", { tabId })).withheld;
    };
    await expect.poll(withheldOnReload).toEqual([SHOP]);

    const popup = await firefox.open(`${firefox.origin}/extension/pages/popup/index.html?tab=${tabId}`);
    await showing(popup, "does not let Keystile into");
    await firefox.privileged(() => gBrowser.selectedBrowser.focus());
    await popup.evaluate(() => document.querySelector(".banner .primary").focus());
    await firefox.press("Enter");
    await expect.poll(async () => (await firefox.send("tab.context", { tabId })).withheld).toEqual([]);
    await expectMenuFills(firefox, page);
  } finally {
    await firefox.close();
  }
});
