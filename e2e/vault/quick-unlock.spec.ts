import { FirefoxKeystile, until } from "../../harness/firefox.ts";
import { expectAccessible } from "../support/accessibility.ts";
import { press, showing } from "../support/either-browser.ts";
import { expect, PRIMARY_PASSWORD, test } from "../support/fixtures.ts";
import { enter, labelled, toggle } from "../support/labelled.ts";

const PIN = "402917";
const DEVICE_OPTION = "Unlock with a fingerprint, face or security key";
const DEVICE_BUTTON = "Use fingerprint, face or key";

const becomes = (driver, state) =>
  until(async () => (await driver.send("vault.status")).state === state, `the vault is ${state}`);

async function tryPin(page, pin) {
  await enter(page, "PIN", pin);
  await press(page, "Unlock");
}

async function setUpDevice(manager) {
  await toggle(manager, DEVICE_OPTION);
  await enter(manager, "Primary password", PRIMARY_PASSWORD);
  await press(manager, "Continue");
}

async function usePin(driver, manager) {
  await toggle(manager, "Unlock with a PIN");
  await enter(manager, "Primary password", PRIMARY_PASSWORD);
  await enter(manager, "New PIN", PIN);
  await press(manager, "Set PIN");
  await showing(manager, "PIN set");
  const { id } = await driver.addLogin({
    origin: "https://bank.example",
    password: "guarded",
    reprompt: true,
  });

  await driver.send("vault.lock");
  await tryPin(manager, PIN);
  await becomes(driver, "unlocked");
  expect((await driver.request("logins.get", { id })).error.code).toBe("PasswordNeeded");

  await driver.send("vault.lock");
  for (const answer of ["2 more tries", "one more try", "the PIN no longer works"]) {
    await labelled(manager, "PIN");
    await driver.stopWorker();
    await tryPin(manager, "000000");
    await showing(manager, answer);
  }
  expect((await driver.request("quickUnlock.withPin", { pin: PIN })).error.code).toBe("NoQuickUnlock");
  await enter(manager, "Primary password", PRIMARY_PASSWORD);
  await enter(manager, "New PIN (optional)", "771204");
  await press(manager, "Unlock");
  await until(async () => (await driver.send("quickUnlock.status")).pinTriesLeft === 3, "a new PIN");
}

async function addAuthenticator(keystile, page, options) {
  const session = await keystile.context.newCDPSession(page);
  await session.send("WebAuthn.enable");
  const { authenticatorId } = await session.send("WebAuthn.addVirtualAuthenticator", {
    options: {
      protocol: "ctap2",
      ctap2Version: "ctap2_1",
      transport: "internal",
      hasResidentKey: true,
      hasPrf: true,
      hasUserVerification: true,
      isUserVerified: true,
      ...options,
    },
  });
  return (command, parameters) => session.send(`WebAuthn.${command}`, { authenticatorId, ...parameters });
}

test("a device unlocks only with its user verified, and until the password is due or changed (Chromium)", async ({
  launchKeystile,
}) => {
  const keystile = await launchKeystile();
  await keystile.createVault();
  const manager = await keystile.openManager("settings");
  const withoutPrf = await addAuthenticator(keystile, manager, { hasPrf: false });
  await setUpDevice(manager);
  await showing(manager, "This device or key cannot unlock Keystile");
  expect((await keystile.send("quickUnlock.status")).device).toBeNull();
  await withoutPrf("removeVirtualAuthenticator");
  const authenticator = await addAuthenticator(keystile, manager);
  await press(manager, "Continue");
  await showing(manager, "Quick unlock is on");

  // The session is all that a restart takes, and a virtual authenticator would not outlive a real one.
  await keystile.send("vault.lock");
  await showing(manager, DEVICE_BUTTON);
  await keystile.control.evaluate(() => chrome.storage.session.clear());
  await keystile.stopWorker();
  await authenticator("setResponseOverrideBits", { isBadUV: true });
  await press(manager, DEVICE_BUTTON);
  await expect(manager.getByRole("alert")).toBeVisible();
  await expectAccessible(manager);
  expect(await keystile.send("vault.status")).toEqual({ state: "locked" });
  await authenticator("setResponseOverrideBits", { isBadUV: false });
  await press(manager, DEVICE_BUTTON);
  await becomes(keystile, "unlocked");

  await keystile.send("vault.lock");
  await keystile.inWorker(() => {
    const { now } = Date;
    Date.now = () => now() + 14 * 86_400_000;
  });
  await manager.reload();
  await showing(manager, "Keystile asks for it every 14 days");
  await expect(manager.getByText(DEVICE_BUTTON)).toBeHidden();
  await keystile.unlock();
  await keystile.send("vault.lock");
  await press(manager, DEVICE_BUTTON);
  await becomes(keystile, "unlocked");

  await keystile.send("vault.changePassword", {
    password: PRIMARY_PASSWORD,
    newPassword: "a new primary password",
  });
  await expect(manager.getByLabel(DEVICE_OPTION)).not.toBeChecked();
});

test("a PIN unlocks, and ends after three wrong tries or with the browser (Chromium)", async ({
  launchKeystile,
}) => {
  const keystile = await launchKeystile();
  await keystile.createVault();
  await usePin(keystile, await keystile.openManager("settings"));
  await keystile.restart();
  expect(await keystile.send("quickUnlock.status")).toMatchObject({ pinTriesLeft: 0, wantsPin: true });
});

test("a PIN and a device both unlock, and the PIN ends with the last window (Firefox)", async ({ web }) => {
  test.slow();
  const prefs = {
    "security.webauth.webauthn_enable_softtoken": true,
    "security.webauth.webauthn_enable_usbtoken": false,
  };
  const firefox = await FirefoxKeystile.launch({ web, prefs });
  try {
    await firefox.createVault();
    const manager = await firefox.openManager("settings");
    await usePin(firefox, manager);

    await firefox.privileged(() =>
      Cc["@mozilla.org/webauthn/service;1"]
        .getService(Ci.nsIWebAuthnService)
        .addVirtualAuthenticator("ctap2_1", "internal", true, true, true, true),
    );
    await setUpDevice(manager);
    await showing(manager, "Quick unlock is on");
    await firefox.closeAndReopenWindows((session) => !session.unlocked && !session["pin-key"]);

    // The popup hands over to this window, which asks at once and then closes.
    const windows = () => firefox.control.evaluate(async () => (await chrome.windows.getAll()).length);
    await firefox.send("quickUnlock.openWindow");
    await becomes(firefox, "unlocked");
    await expect.poll(windows).toBe(1);
  } finally {
    await firefox.close();
  }
});
