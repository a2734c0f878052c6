import { FirefoxKeystile, until } from "../../harness/firefox.ts";
import { test } from "./fixtures.ts";

/** Declares one test for each browser. `run` gets the shared browser, with an unlocked, empty vault, and the web. */
export function testInBoth(title, run) {
  test(`${title} (Chromium)`, ({ keystile, web }) => run(keystile, web));
  test(`${title} (Firefox)`, ({ firefox, web }) => run(firefox, web));
}

/** As `testInBoth`, in a browser of the test's own that runs Keystile in private windows too. */
export function testInBothAlone(title, run) {
  test(`${title} (Chromium)`, async ({ launchKeystile, web }) => {
    const keystile = await launchKeystile();
    await keystile.createVault();
    await keystile.allowPrivateWindows();
    await keystile.unlock();
    await run(keystile, web);
  });
  test(`${title} (Firefox)`, async ({ web }) => {
    const firefox = await FirefoxKeystile.launch({ web, inPrivateWindows: true });
    try {
      await firefox.createVault();
      await run(firefox, web);
    } finally {
      await firefox.close();
    }
  });
}

/** Starts a navigation in a new tab without waiting for it, and returns the tab's id. */
export const openTab = (driver, url) =>
  driver.control.evaluate(async (url) => (await chrome.tabs.create({ url })).id, url);

export const showing = (page, text) =>
  until(() => page.evaluate((text) => document.body.innerText.includes(text), text), `"${text}" is shown`);

/** Presses the button with this text, once it is there and enabled. */
export async function press(page, text) {
  const find = `[...document.querySelectorAll("button:enabled")].find((one) => one.innerText.includes(${JSON.stringify(text)}))`;
  await until(() => page.evaluate(`Boolean(${find})`), `a button "${text}"`);
  // Later, since the press may close the window.
  await page.evaluate(`void setTimeout(() => ${find}.click())`);
}
