import { until } from "../../harness/firefox.ts";
import { expectAccessible, expectNoOverflow } from "../support/accessibility.ts";
import { press, showing, testInBoth } from "../support/either-browser.ts";
import { expect, PRIMARY_PASSWORD, test } from "../support/fixtures.ts";
import {
  begin,
  beginSignIn,
  call,
  callAndConsent,
  consent,
  countWindows,
  endingOf,
  expectNoWindow,
  openSite,
  register,
  SHOP,
  storedPasskeys,
  watchBrowser,
  WINDOW,
} from "./support.ts";

const NOT_ALLOWED = { error: "NotAllowedError", message: "The request timed out or was not allowed." };

async function typePassword(window, password = PRIMARY_PASSWORD) {
  await until(
    () => window.evaluate(() => Boolean(document.querySelector("[type=password]"))),
    "a password field",
  );
  await window.evaluate((text) => {
    const field = document.querySelector("[type=password]");
    field.value = text;
    field.dispatchEvent(new Event("input"));
  }, password);
}

testInBoth(
  "the window names the site and the account, unlocks, and outlasts the worker",
  async (driver, web) => {
    const page = await openSite(driver, web);
    await driver.send("vault.lock");
    await begin(page, "create");
    const window = await driver.pageAt(WINDOW);
    await showing(window, "shop.example");
    await showing(window, "reader");
    await typePassword(window);
    await press(window, "Unlock");
    await showing(window, "Save passkey");
    await driver.stopWorker();
    await consent(driver, "Save passkey");
    const { value } = await endingOf(page);
    expect(await storedPasskeys(driver)).toMatchObject([
      { credentialId: value.id, username: "reader", rpName: "Shop" },
    ]);

    const excluding = (id) =>
      globalThis.create({ excludeCredentials: [{ type: "public-key", id: Uint8Array.from(id) }] });
    const id = [...Buffer.from(value.id, "base64url")];
    await begin(page, excluding, id);
    await showing(await driver.pageAt(WINDOW), "You already have a passkey here");
    expect(await page.evaluate("hasEnded")).toBe(false);
    await consent(driver, "OK");
    expect((await endingOf(page)).error).toBe("InvalidStateError");
    expect(await callAndConsent(driver, page, "Cancel", excluding, id)).toEqual(NOT_ALLOWED);
    expect(await storedPasskeys(driver)).toHaveLength(1);
  },
);

testInBoth("the browser gets what the user, the settings or the vault leave to it", async (driver, web) => {
  const page = await openSite(driver, web);
  const expectFromBrowser = await watchBrowser(driver, page);
  expectFromBrowser(await call(page, "get"));
  expectFromBrowser(await callAndConsent(driver, page, "Use another device", "create"));
  const securityKey = () =>
    globalThis.create({ authenticatorSelection: { authenticatorAttachment: "cross-platform" } });
  expectFromBrowser(await call(page, securityKey));

  await driver.send("vault.lock");
  expectFromBrowser(await callAndConsent(driver, page, "Use another device", "get"));
  await begin(page, "get");
  await driver.pageAt(WINDOW);
  await driver.unlock();
  expectFromBrowser(await endingOf(page));
  await expectNoWindow(driver);

  expectFromBrowser(await callAndConsent(driver, page, "Always leave this site", "create"));
  expect((await driver.send("settings.get")).noPasskeySites).toEqual([SHOP]);
  expectFromBrowser(await call(page, "create"));
  await driver.send("settings.update", { changes: { noPasskeySites: [], offerPasskeys: false } });
  expectFromBrowser(await call(page, "create"));
  expect(await storedPasskeys(driver)).toEqual([]);
});

test("without a vault the browser answers; with one, a request waits five to ten minutes", async ({
  launchKeystile,
  web,
}) => {
  const keystile = await launchKeystile();
  const page = await openSite(keystile, web);
  const hasPlatform = () => PublicKeyCredential.isUserVerifyingPlatformAuthenticatorAvailable();
  const expectFromBrowser = await watchBrowser(keystile, page);
  expectFromBrowser(await call(page, "create"));
  expect(await page.evaluate(hasPlatform)).toBe(false);
  await keystile.createVault();
  expect(await page.evaluate(hasPlatform)).toBe(true);
  expect(await page.evaluate(() => PublicKeyCredential.getClientCapabilities())).toMatchObject({
    conditionalGet: true,
    passkeyPlatformAuthenticator: true,
    "extension:appid": true,
  });

  // Last, and in this test's own browser, since a made-up clock cannot be taken out again.
  await page.clock.install();
  for (const [timeout, minutes] of [
    [1000.5, 5],
    [86_400_000, 10],
  ]) {
    await begin(page, (timeout) => globalThis.create({ timeout }), timeout);
    await keystile.pageAt(WINDOW);
    await page.clock.fastForward((minutes - 1) * 60_000);
    expect([await page.evaluate("hasEnded"), await countWindows(keystile)]).toEqual([false, 1]);
    await page.clock.fastForward(60_000);
    expect(await endingOf(page)).toEqual(NOT_ALLOWED);
    await expectNoWindow(keystile);
  }
});

test("a setting asks for the primary password, unless it has just unlocked the vault", async ({
  keystile,
  web,
}) => {
  const page = await openSite(keystile, web);
  const credential = await register(keystile, page, { userName: `<b>${"long".repeat(200)}` });
  await keystile.send("settings.update", { changes: { passkeysNeedPassword: true } });

  let verify = await beginSignIn(page);
  let window = await keystile.pageAt(WINDOW);
  await window.setViewportSize({ width: 440, height: 480 });
  await press(window, "Sign in");
  await expect(window.getByRole("alert")).toContainText("primary password");
  await typePassword(window, "not the password");
  await press(window, "Sign in");
  await expect(window.getByRole("alert")).toContainText(/wrong|not/i);
  await expectAccessible(window);
  await expectNoOverflow(window);
  expect(await page.evaluate("hasEnded")).toBe(false);
  await typePassword(window);
  await consent(keystile, "Sign in");
  await verify(credential);

  await keystile.send("vault.lock");
  verify = await beginSignIn(page);
  window = await keystile.pageAt(WINDOW);
  await typePassword(window);
  await press(window, "Unlock");
  await consent(keystile, "Sign in");
  await verify(credential);

  const pin = "402917";
  await keystile.send("quickUnlock.setPin", { password: PRIMARY_PASSWORD, pin });
  await keystile.send("vault.lock");
  await beginSignIn(page);
  window = await keystile.pageAt(WINDOW);
  await keystile.send("quickUnlock.withPin", { pin });
  await press(window, "Sign in");
  await expect(window.getByRole("alert")).toContainText("primary password");
  expect(await page.evaluate("hasEnded")).toBe(false);
});

testInBoth("aborting, closing the window and leaving the page each end the request", async (driver, web) => {
  const page = await openSite(driver, web);
  await begin(page, () => {
    globalThis.controller = new AbortController();
    return globalThis.create({}, { signal: globalThis.controller.signal });
  });
  await driver.pageAt(WINDOW);
  await page.evaluate(() => globalThis.controller.abort("changed my mind"));
  expect((await endingOf(page)).error).toBe("changed my mind");
  await expectNoWindow(driver);

  await begin(page, "create");
  await (await driver.pageAt(WINDOW)).close();
  expect(await endingOf(page)).toEqual(NOT_ALLOWED);

  // The second page hides its leaving from the wrapper.
  for (const body of ["", `<script>performance.dispatchEvent = hideWithdrawal</script>`]) {
    const hide = `<script>function hideWithdrawal(event) {
      return !event.detail.includes("method") || EventTarget.prototype.dispatchEvent.call(this, event) }</script>`;
    const leaving = await openSite(driver, web, SHOP, { body: hide + body });
    await begin(leaving, "create");
    const requestId = await (await driver.pageAt(WINDOW)).evaluate(() => location.hash.slice(1));
    await leaving.goto(web.serve("https://other.example/", "<p>Elsewhere"));
    await driver.send("passkeys.approve", { requestId });
    await expectNoWindow(driver);
  }
  expect(await storedPasskeys(driver)).toEqual([]);
});

test("in Firefox too, a security key registers and signs in after Use another device", async ({
  firefox,
  web,
}) => {
  const id = await firefox.privileged(() => {
    Services.prefs.setBoolPref("security.webauth.webauthn_enable_softtoken", true);
    Services.prefs.setBoolPref("security.webauth.webauthn_enable_usbtoken", false);
    const service = Cc["@mozilla.org/webauthn/service;1"].getService(Ci.nsIWebAuthnService);
    return service.addVirtualAuthenticator("ctap2_1", "usb", true, true, true, true);
  });
  try {
    // Firefox's own WebAuthn refuses a certificate that the tests made up.
    const page = await openSite(firefox, web, "http://localhost");
    const made = await callAndConsent(firefox, page, "Use another device", "create");
    expect(made).toMatchObject({ value: { authenticatorAttachment: "cross-platform" } });
    await firefox.send("vault.lock");
    expect(await callAndConsent(firefox, page, "Use another device", "get")).toMatchObject({
      value: { id: made.value.id },
    });
  } finally {
    await firefox.privileged((id) => {
      Cc["@mozilla.org/webauthn/service;1"].getService(Ci.nsIWebAuthnService).removeVirtualAuthenticator(id);
      for (const token of ["softtoken", "usbtoken"])
        Services.prefs.clearUserPref(`security.webauth.webauthn_enable_${token}`);
    }, id);
  }
});
