import {
  generateAuthenticationOptions,
  generateRegistrationOptions,
  verifyAuthenticationResponse,
  verifyRegistrationResponse,
} from "@simplewebauthn/server";
import { readFileSync } from "node:fs";
import { until } from "../../harness/firefox.ts";
import { press } from "../support/either-browser.ts";
import { expect } from "../support/fixtures.ts";

export const SHOP = "https://shop.example";
export const WINDOW = "/pages/passkey/";

const LIBRARIES = [
  "@simplewebauthn/browser/dist/bundle/index.umd.min.js",
  "@github/webauthn-json/dist/browser-global/webauthn-json.browser-global.js",
].map((path) => readFileSync(new URL(`../../node_modules/${path}`, import.meta.url), "utf8"));

/** What tests call in a page. `begin` starts a call and keeps how it ends in `ending`. */
function pageHelpers() {
  const bytes = (length = 16) => new Uint8Array(length).fill(7);
  Object.assign(globalThis, {
    bytes,
    create: (publicKey = {}, rest = {}) =>
      navigator.credentials.create({
        publicKey: {
          rp: { name: "Shop" },
          user: { id: bytes(), name: "reader", displayName: "Reader" },
          challenge: bytes(),
          pubKeyCredParams: [{ type: "public-key", alg: -7 }],
          authenticatorSelection: { residentKey: "required" },
          ...publicKey,
        },
        ...rest,
      }),
    get: (publicKey = {}, rest = {}) =>
      navigator.credentials.get({ publicKey: { challenge: bytes(), ...publicKey }, ...rest }),
    begin(run) {
      globalThis.hasEnded = false;
      globalThis.ending = (async () => run())()
        .then(
          (value) => ({ value: JSON.parse(JSON.stringify(value ?? null)) }),
          (error) => ({ error: error.name ?? error, message: error.message }),
        )
        .finally(() => (globalThis.hasEnded = true));
    },
  });
}

export const sitePage = (body = "") =>
  `<!doctype html><html lang="en"><title>Shop</title>
  <script>globalThis.__name = (target) => target; (${pageHelpers})()</script>
  ${LIBRARIES.map((code) => `<script>${code}\n</script>`).join("")}${body}`;

export const openSite = (driver, web, origin = SHOP, { body = "", headers = {} } = {}) =>
  driver.open(web.serve(`${origin}/`, { body: sitePage(body), headers }));

/** Starts a call in the page, without waiting for it. */
export const begin = (page, run, argument) =>
  page.evaluate(`begin(() => (${run})(${JSON.stringify(argument)}))`);

/** `{ value }` or `{ error, message }`. */
export async function endingOf(page) {
  await until(() => page.evaluate("hasEnded"), "the page's call ends");
  return page.evaluate("ending");
}

export const call = (page, run, argument) => begin(page, run, argument).then(() => endingOf(page));

export const countWindows = (driver) =>
  driver.control.evaluate(async () => (await chrome.windows.getAll({ windowTypes: ["popup"] })).length);

export const expectNoWindow = (driver) => expect.poll(() => countWindows(driver)).toBe(0);

/** Firefox does not tell its driver when an extension closes a window, so this asks until the page is gone. */
export function closingOf(window) {
  const isGone = async () => await window.evaluate("false").catch(() => true);
  return until(isGone, "the window closes");
}

/** Presses a button of the consent window, and waits until the window has gone. */
export async function consent(driver, button) {
  const window = await driver.pageAt(WINDOW);
  await press(window, button);
  await closingOf(window);
}

export async function callAndConsent(driver, page, button, run, argument) {
  await begin(page, run, argument);
  await consent(driver, button);
  return endingOf(page);
}

export async function storedPasskeys(driver) {
  const { items } = await driver.send("items.search", { query: "", kind: "passkey" });
  return Promise.all(items.map(({ id }) => driver.send("items.get", { id })));
}

export const waitingRequests = (driver) =>
  driver.control.evaluate(async () => (await chrome.storage.session.get())["passkey-requests"] ?? []);

/** Registers through @simplewebauthn, and resolves to what its server keeps. */
export async function register(
  driver,
  page,
  { origin = SHOP, rpID = new URL(origin).hostname, ...rest } = {},
) {
  const optionsJSON = await generateRegistrationOptions({
    rpName: "Shop",
    rpID,
    userName: "reader",
    ...rest,
  });
  const start = (options) => globalThis.SimpleWebAuthnBrowser.startRegistration(options);
  const { value: response } = await callAndConsent(driver, page, "Save passkey", start, { optionsJSON });
  const { verified, registrationInfo } = await verifyRegistrationResponse({
    response,
    expectedChallenge: optionsJSON.challenge,
    expectedOrigin: origin,
    expectedRPID: rpID,
  });
  expect(verified).toBe(true);
  return { ...registrationInfo.credential, userId: optionsJSON.user.id, response };
}

/** Starts a sign-in through @simplewebauthn. Returns how to have its server verify the result with a public key. */
export async function beginSignIn(page, { origin = SHOP, useBrowserAutofill = false, ...rest } = {}) {
  const optionsJSON = await generateAuthenticationOptions({ rpID: new URL(origin).hostname, ...rest });
  const start = (options) => globalThis.SimpleWebAuthnBrowser.startAuthentication(options);
  await begin(page, start, { optionsJSON, useBrowserAutofill });
  return async (credential) => {
    const { value: response, error } = await endingOf(page);
    expect(error).toBeUndefined();
    const { verified, authenticationInfo } = await verifyAuthenticationResponse({
      response,
      credential,
      expectedChallenge: optionsJSON.challenge,
      expectedOrigin: origin,
      expectedRPID: optionsJSON.rpId,
    });
    expect({ verified, id: response.id }).toEqual({ verified: true, id: credential.id });
    return { ...authenticationInfo, response };
  };
}

export async function signIn(driver, page, credential, options) {
  const verify = await beginSignIn(page, options);
  await consent(driver, "Sign in");
  return verify(credential);
}

export const clientDataOf = ({ response }) => Buffer.from(response.clientDataJSON, "base64url").toString();

/** Gives a Chromium page or frame an authenticator that agrees to everything. Returns how to list what it holds. */
export async function addVirtualAuthenticator(page, transport = "internal") {
  const session = await (page.page?.() ?? page).context().newCDPSession(page);
  await session.send("WebAuthn.enable");
  const { authenticatorId } = await session.send("WebAuthn.addVirtualAuthenticator", {
    options: {
      protocol: "ctap2",
      ctap2Version: "ctap2_1",
      transport,
      hasResidentKey: true,
      hasPrf: true,
      hasUserVerification: true,
      isUserVerified: true,
    },
  });
  return async () => (await session.send("WebAuthn.getCredentials", { authenticatorId })).credentials;
}

/**
 * Makes the browser's own WebAuthn end a call by itself, and returns a check that it did. Chromium gets a security
 * key. Firefox refuses any page whose certificate the tests made up, in words that are not Keystile's.
 */
export async function watchBrowser(driver, page) {
  if (!driver.context) {
    return (ending) =>
      expect(ending).toEqual({ error: "SecurityError", message: "The operation is insecure." });
  }
  await addVirtualAuthenticator(page, "usb");
  return ({ value, message }) =>
    expect(value?.authenticatorAttachment ?? message).toMatch(/^cross-platform$|www\.w3\.org/);
}
