import { contentScriptIn } from "../../harness/content-script.ts";
import { until } from "../../harness/firefox.ts";
import { showing, testInBoth } from "../support/either-browser.ts";
import { expect, test } from "../support/fixtures.ts";
import {
  begin,
  beginSignIn,
  call,
  callAndConsent,
  clientDataOf,
  consent,
  countWindows,
  endingOf,
  expectNoWindow,
  openSite,
  register,
  SHOP,
  signIn,
  sitePage,
  storedPasskeys,
  watchBrowser,
  WINDOW,
} from "./support.ts";

const OTHER = "https://other.example";
const NOT_OWN = { error: "SecurityError", message: expect.stringContaining("is not this page's domain") };
const getFor = (rpId) => globalThis.get({ rpId });

const listing = (origins, rest = {}) => ({
  headers: { "content-type": "application/json" },
  body: JSON.stringify({ origins }),
  ...rest,
});

/** Opens a page of `top` that frames the shop, and resolves to the page and the frame. */
async function openFramed(driver, web, top, attributes) {
  const address = web.serve(`${SHOP}/frame`, sitePage());
  const page = await openSite(driver, web, top, { body: `<iframe src="${address}" ${attributes}></iframe>` });
  return [page, await until(() => page.frames().find((frame) => frame.url() === address), "the frame")];
}

testInBoth("no page gets another site's passkey, or a public suffix's", async (driver, web) => {
  await register(driver, await openSite(driver, web));
  const page = await openSite(driver, web, "https://pages.github.io");
  for (const rpId of ["shop.example", "github.io", "io", "b.pages.github.io", "s.github.io", ""]) {
    expect(await call(page, getFor, rpId), rpId).toEqual(NOT_OWN);
  }
  expect(await call(page, () => globalThis.create({ rp: { id: "shop.example", name: "Shop" } }))).toEqual(
    NOT_OWN,
  );
  const signal = () =>
    PublicKeyCredential.signalUnknownCredential({ rpId: "shop.example", credentialId: "AQID" });
  expect(await call(page, signal)).toEqual(NOT_OWN);

  const headers = { "content-security-policy": "sandbox allow-scripts" };
  const sandboxed = await openSite(driver, web, SHOP, { headers });
  const opaque = { error: "NotAllowedError", message: expect.stringContaining("opaque origin") };
  expect(await call(sandboxed, getFor, "shop.example")).toEqual(opaque);
  expect(await countWindows(driver)).toBe(0);
});

/** Goes round the wrapper, and claims to be the shop. Resolves to the answer, or to "unheard". */
function forgeEvent() {
  const origin = "https://shop.example";
  const publicKey = { origin, rpId: "shop.example", challenge: { base64url: "AQID" } };
  const frame = { features: ["publickey-credentials-get"], allowAttributes: [], hasActivation: true };
  const options = JSON.stringify({ origin, publicKey });
  const detail = JSON.stringify({
    type: "items.search",
    callId: "forged",
    method: "get",
    origin,
    frame,
    options,
  });
  return new Promise((resolve) => {
    performance.addEventListener("forged", (event) => resolve(JSON.parse(event.detail)));
    if (performance.dispatchEvent(new CustomEvent("keystile-passkey", { detail, cancelable: true })))
      resolve("unheard");
  });
}

testInBoth(
  "a forged event gains nothing, and an insecure page and its frames are not heard",
  async (driver, web) => {
    const other = await openSite(driver, web, OTHER);
    expect((await call(other, forgeEvent)).value.refusal.name).toBe("SecurityError");
    for (const insecure of await openFramed(
      driver,
      web,
      "http://shop.example",
      'allow="publickey-credentials-get"',
    )) {
      expect(await call(insecure, forgeEvent)).toEqual({ value: "unheard" });
      expect(await insecure.evaluate(() => "PublicKeyCredential" in globalThis)).toBe(false);
    }
  },
);

testInBoth(
  "a related origin signs in only when the relying party lists it, by the rules",
  async (driver, web) => {
    const credential = await register(driver, await openSite(driver, web));
    const page = await openSite(driver, web, OTHER);
    const serve = (answer) => web.serve(`${SHOP}/.well-known/webauthn`, answer);
    const redirect = (location) => ({ status: 302, headers: { location } });
    const moved = web.serve("https://files.example/list", listing([OTHER]));
    for (const answer of [
      listing(["https://third.example"]),
      listing([OTHER], { status: 203 }),
      listing([OTHER], { headers: { "content-type": "text/plain" } }),
      listing([OTHER, "x".repeat(300_000)]),
      redirect(web.serve("http://files.example/detour", redirect(moved))),
    ]) {
      serve(answer);
      expect(await call(page, getFor, "shop.example")).toEqual(NOT_OWN);
    }

    serve(redirect(moved));
    const verify = await beginSignIn(page, { origin: OTHER, rpID: "shop.example" });
    const window = await driver.pageAt(WINDOW);
    await showing(window, "other.example");
    await showing(window, "shop.example");
    await consent(driver, "Sign in");
    await verify(credential);
    const { headers } = web.requests.find(({ url }) => url.includes("well-known"));
    expect([headers.cookie, headers.referer]).toEqual([undefined, undefined]);
  },
);

test("a frame needs permission, and its client data names the page around it", async ({ keystile, web }) => {
  const credential = await register(keystile, await openSite(keystile, web));
  const noPermission = { error: "NotAllowedError", message: expect.stringContaining("Permissions Policy") };
  const [, bare] = await openFramed(keystile, web, OTHER, "");
  expect(await call(bare, "get")).toEqual(noPermission);
  const headers = { "permissions-policy": "publickey-credentials-get=()" };
  expect(await call(await openSite(keystile, web, SHOP, { headers }), "get")).toEqual(noPermission);

  const [, permitted] = await openFramed(keystile, web, OTHER, 'allow="publickey-credentials-get"');
  expect(await call(permitted, "create")).toEqual(noPermission);
  const { response } = await signIn(keystile, permitted, credential);
  expect(clientDataOf(response)).toMatch(/"crossOrigin":true,"topOrigin":"https:\/\/other.example"}$/);

  // The driver's every call into a page counts as a click, so this frame asks by itself and reports to the server.
  const unasked = `<script>create().catch((error) => fetch("/refused?" + error.name))</script>`;
  const body = `<iframe src="${web.serve(`${SHOP}/unasked`, sitePage(unasked))}" allow="publickey-credentials-create">`;
  await openSite(keystile, web, OTHER, { body });
  await expect.poll(() => web.requests.map(({ url }) => url)).toContain(`${SHOP}/refused?NotAllowedError`);
  const [, creating] = await openFramed(keystile, web, OTHER, 'allow="publickey-credentials-create"');
  const { value } = await callAndConsent(keystile, creating, "Save passkey", "create");
  expect(JSON.parse(clientDataOf(value))).toMatchObject({
    origin: SHOP,
    crossOrigin: true,
    topOrigin: OTHER,
  });
});

test("Firefox gets the requests whose permission cannot be checked", async ({ firefox, web }) => {
  const credential = await register(firefox, await openSite(firefox, web));
  const expectFromBrowser = await watchBrowser(firefox);
  const [, foreign] = await openFramed(firefox, web, OTHER, 'allow="publickey-credentials-get"');
  expectFromBrowser(await call(foreign, "get"));
  const headers = { "permissions-policy": "camera=(), publickey-credentials-get=()" };
  const page = await openSite(firefox, web, SHOP, { headers });
  expectFromBrowser(await call(page, "get"));
  // Firefox has not yet reported the header of a page that calls as it loads.
  await page.goto(web.serve(`${SHOP}/eager`, { body: sitePage("<script>begin(get)</script>"), headers }));
  expectFromBrowser(await endingOf(page));
  await page.goto(web.serve(`${SHOP}/next`, sitePage()));
  await signIn(firefox, page, credential);

  const [, forbidden] = await openFramed(firefox, web, SHOP, `allow="publickey-credentials-get 'none'"`);
  expect((await call(forbidden, "get")).error).toMatch(/NotAllowedError|SecurityError/);
  const [, own] = await openFramed(firefox, web, SHOP, "");
  expect(clientDataOf((await signIn(firefox, own, credential)).response)).toMatch(/"crossOrigin":false}$/);
});

test("a page that has taken over the content script gains nothing by forging messages", async ({
  keystile,
  web,
}) => {
  const shop = await openSite(keystile, web);
  await register(keystile, shop);
  const forgerAt = async (origin) => {
    const page = await openSite(keystile, web, origin);
    const run = await contentScriptIn(await keystile.context.newCDPSession(page));
    return (message) => run((message) => chrome.runtime.sendMessage(message), message);
  };
  const forgedCall = {
    type: "passkeys.call",
    callId: "forged",
    method: "get",
    origin: SHOP,
    options: JSON.stringify({
      origin: SHOP,
      publicKey: { rpId: "shop.example", challenge: { base64url: "AQID" } },
    }),
    frame: {
      features: ["publickey-credentials-get"],
      allowAttributes: [],
      hasActivation: true,
      isHidden: false,
    },
  };
  const insecure = await forgerAt("http://shop.example");
  expect((await insecure(forgedCall)).value.refusal.name).toBe("SecurityError");
  const forge = await forgerAt(OTHER);
  expect((await forge(forgedCall)).value.refusal.name).toBe("SecurityError");

  await shop.bringToFront();
  await begin(shop, "get");
  const requestId = new URL((await keystile.pageAt(WINDOW)).url()).hash.slice(1);
  const [{ id: passkeyId }] = await storedPasskeys(keystile);
  for (const type of ["passkeys.consent", "passkeys.approve", "passkeys.decline"]) {
    expect((await forge({ type, requestId, passkeyId, how: "browser" })).error.code).toBe("Forbidden");
  }
  expect([await shop.evaluate("hasEnded"), await countWindows(keystile)]).toEqual([false, 1]);
});

testInBoth(
  "a flood of requests opens one window, and a page that keeps reopening it loses it",
  async (driver, web) => {
    const page = await openSite(driver, web);
    await begin(page, () => {
      globalThis.refused = [];
      const note = ({ name }) => globalThis.refused.push(name);
      return Promise.all(Array.from({ length: 50 }, () => globalThis.create().catch(note)));
    });
    await expect.poll(() => page.evaluate("refused")).toEqual(Array(49).fill("OperationError"));
    expect(await countWindows(driver)).toBe(1);
    await consent(driver, "Save passkey");
    await endingOf(page);
    expect(await storedPasskeys(driver)).toHaveLength(1);

    const expectFromBrowser = await watchBrowser(driver, page);
    const flicker = () => {
      for (let count = 0; count < 20; count++) {
        const controller = new AbortController();
        globalThis.create({}, { signal: controller.signal }).catch(() => undefined);
        controller.abort();
      }
      return globalThis.create();
    };
    expectFromBrowser(await call(page, flicker));
    await expectNoWindow(driver);
  },
);
