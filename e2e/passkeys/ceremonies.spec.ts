import { Fido2Lib } from "fido2-lib";
import { showing, testInBoth } from "../support/either-browser.ts";
import { expect } from "../support/fixtures.ts";
import {
  beginSignIn,
  callAndConsent,
  clientDataOf,
  consent,
  openSite,
  register,
  signIn,
  storedPasskeys,
  WINDOW,
} from "./support.ts";

const toBuffer = (text) => new Uint8Array(Buffer.from(text, "base64url")).buffer;
const toText = (buffer) => Buffer.from(buffer).toString("base64url");

testInBoth("@simplewebauthn registers and signs in with each algorithm", async (driver, web) => {
  const page = await openSite(driver, web);
  const usual = await register(driver, page);
  expect(usual.response).toMatchObject({
    response: { publicKeyAlgorithm: -7, transports: ["internal"] },
    clientExtensionResults: { credProps: { rk: true } },
  });
  const discovered = await signIn(driver, page, usual);
  expect(discovered).toMatchObject({ userVerified: true, credentialBackedUp: true, newCounter: 0 });
  expect(discovered.response.response.userHandle).toBe(usual.userId);
  expect(clientDataOf(discovered.response)).toMatch(
    /^{"type":"webauthn.get","challenge":"[\w-]+","origin":"https:\/\/shop.example","crossOrigin":false}$/,
  );

  for (const algorithm of [-8, -257]) {
    const credential = await register(driver, page, {
      supportedAlgorithmIDs: [algorithm],
      userName: `as ${algorithm}`,
    });
    expect(credential.response.response.publicKeyAlgorithm).toBe(algorithm);
    await signIn(driver, page, credential, {
      allowCredentials: [{ id: credential.id, transports: ["usb"] }],
    });
  }

  const verify = await beginSignIn(page);
  const window = await driver.pageAt(WINDOW);
  await showing(window, "as -257");
  await window.evaluate(() =>
    [...document.querySelectorAll("label")].find((label) => label.innerText === "reader").click(),
  );
  await consent(driver, "Sign in");
  await verify(usual);
  const timesUsed = async () =>
    (await storedPasskeys(driver)).find(({ username }) => username === "reader").timesUsed;
  await expect.poll(timesUsed).toBe(2);
});

testInBoth("@github/webauthn-json registers and signs in, and fido2-lib agrees", async (driver, web) => {
  const origin = "https://login.shop.example";
  const page = await openSite(driver, web, origin);
  for (const algorithm of [-7, -257]) {
    const server = new Fido2Lib({ rpId: "shop.example", rpName: "Shop", cryptoParams: [algorithm] });
    const creation = await server.attestationOptions();
    const user = { id: toText(`user ${algorithm}`), name: "reader", displayName: "Reader" };
    const publicKey = { ...creation, user, challenge: toText(creation.challenge) };
    const create = (options) => globalThis.webauthnJSON.create(options);
    const { value: made } = await callAndConsent(driver, page, "Save passkey", create, { publicKey });
    const expected = { origin, rpId: "shop.example", factor: "first" };
    const { authnrData, audit } = await server.attestationResult(
      { ...made, rawId: toBuffer(made.rawId) },
      { ...expected, challenge: publicKey.challenge },
    );
    expect(audit.complete).toBe(true);

    const challenge = toText((await server.assertionOptions()).challenge);
    const request = {
      challenge,
      rpId: "shop.example",
      allowCredentials: [{ type: "public-key", id: made.id }],
    };
    const get = (options) => globalThis.webauthnJSON.get(options);
    const { value: signed } = await callAndConsent(driver, page, "Sign in", get, { publicKey: request });
    const result = await server.assertionResult(
      { ...signed, rawId: toBuffer(signed.rawId) },
      {
        ...expected,
        challenge,
        publicKey: authnrData.get("credentialPublicKeyPem"),
        prevCounter: 0,
        userHandle: user.id,
      },
    );
    expect(result.audit.complete).toBe(true);
  }
});

testInBoth(
  "passkeys work on localhost, under a strict policy, and after document.open()",
  async (driver, web) => {
    const origin = "http://localhost";
    const headers = {
      "content-security-policy": "default-src 'none'; script-src 'unsafe-inline' 'unsafe-eval'",
    };
    const page = await openSite(driver, web, origin, { headers });
    const credential = await register(driver, page, { origin });
    await page.evaluate(() => {
      document.open().write("<p>Rewritten");
      document.close();
    });
    await signIn(driver, page, credential, { origin });
  },
);
