import { clickInOverlay, controlOf, inOverlay } from "../firefox/overlays.ts";
import { testInBoth } from "../support/either-browser.ts";
import { expect, test } from "../support/fixtures.ts";
import { chooseFromMenu, menuOf } from "../support/overlays.ts";
import {
  addVirtualAuthenticator,
  begin,
  beginSignIn,
  callAndConsent,
  consent,
  countWindows,
  endingOf,
  expectNoWindow,
  openSite,
  register,
  SHOP,
  waitingRequests,
} from "./support.ts";

const body = `<form method="post"><h1>Sign in</h1>
  <label>Username <input id="username" autocomplete="username webauthn"></label>
  <label>Password <input id="password" type="password" autocomplete="current-password"></label>
  <button>Sign in</button></form>`;
const LOGIN = { origin: SHOP, username: "with-password", password: "a saved password" };

const expectWaiting = (driver, count) => expect.poll(() => waitingRequests(driver)).toHaveLength(count);

function abortable() {
  globalThis.controller = new AbortController();
  return globalThis.get({}, { mediation: "conditional", signal: globalThis.controller.signal });
}

test("the menu offers passkeys beside passwords, for as long as the page waits for one", async ({
  keystile,
  web,
}) => {
  await keystile.addLogin(LOGIN);
  const page = await openSite(keystile, web, SHOP, { body });
  const credential = await register(keystile, page);
  const expectRows = (rows) =>
    expect
      .poll(async () =>
        (await menuOf(page))
          .getByRole("option")
          .allInnerTexts()
          .catch(() => []),
      )
      .toEqual(rows);
  const [passkeyRow, loginRow] = [/reader\s+Passkey/, /with-password/].map(expect.stringMatching);

  await page.locator("#username").click();
  await expectRows([loginRow]);
  await begin(page, abortable);
  await expectRows([passkeyRow, loginRow]);
  await page.evaluate(() => globalThis.controller.abort());
  expect((await endingOf(page)).error).toBe("AbortError");
  await expectRows([loginRow]);

  await page.reload();
  const verify = await beginSignIn(page, { useBrowserAutofill: true });
  await expectWaiting(keystile, 1);
  await keystile.stopWorker();
  await chooseFromMenu(page.locator("#username"), "Passkey");
  await verify(credential);
  expect([await countWindows(keystile), await waitingRequests(keystile)]).toEqual([0, []]);

  // Chromium would refuse this if its own half of the last request were still pending.
  await addVirtualAuthenticator(page, "usb");
  const { value } = await callAndConsent(keystile, page, "Use another device", "create");
  expect(value.authenticatorAttachment).toBe("cross-platform");
});

test("the browser's own passkey can answer first, and the menu never skips the password", async ({
  keystile,
  web,
}) => {
  const page = await openSite(keystile, web, SHOP, { body });
  await register(keystile, page);
  await keystile.send("settings.update", { changes: { passkeysNeedPassword: true } });
  await begin(page, abortable);
  await expectWaiting(keystile, 1);
  await chooseFromMenu(page.locator("#username"), "Passkey");
  await expect(
    (await keystile.pageAt("/pages/passkey/")).getByLabel("Primary password", { exact: true }),
  ).toBeVisible();
  await consent(keystile, "Cancel");
  expect(await page.evaluate("hasEnded")).toBe(false);
  await page.evaluate(() => globalThis.controller.abort());

  await addVirtualAuthenticator(page);
  const { value: browsers } = await callAndConsent(keystile, page, "Use another device", "create");
  await begin(page, abortable);
  expect((await endingOf(page)).value.id).toBe(browsers.id);
  await expectWaiting(keystile, 0);
});

test("in Firefox, which cannot prove that the menu was seen, the window confirms the choice", async ({
  firefox,
  web,
}) => {
  await firefox.addLogin(LOGIN);
  const page = await openSite(firefox, web, SHOP, { body });
  const credential = await register(firefox, page);
  await register(firefox, page, { userName: "newer" });
  const verify = await beginSignIn(page, { useBrowserAutofill: true });
  await expectWaiting(firefox, 1);
  await page.bringToFront();
  await page.click("#username");
  await controlOf(firefox, page, "menu", LOGIN.username);
  expect(await inOverlay(firefox, "menu", "[role=option]")).toHaveLength(3);
  await clickInOverlay(firefox, page, "menu", "reader");
  await consent(firefox, "Sign in");
  await verify(credential);
});

testInBoth(
  "a waiting page learns nothing of a locked or empty vault, and is forgotten when it goes",
  async (driver, web) => {
    const page = await openSite(driver, web, SHOP, { body });
    await begin(page, abortable);
    await expectWaiting(driver, 1);
    await driver.send("vault.lock");
    await driver.unlock();
    await expectNoWindow(driver);
    expect(await page.evaluate("hasEnded")).toBe(false);
    await page.goto(web.serve(`${SHOP}/next`, "<p>Next"));
    await expectWaiting(driver, 0);
  },
);
