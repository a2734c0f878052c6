/* global bytes, create, get */
import { launchChromium } from "../../cli/browser/launch.ts";
import { until } from "../../harness/firefox.ts";
import { testInBoth } from "../support/either-browser.ts";
import { expect } from "../support/fixtures.ts";
import { addVirtualAuthenticator, begin, call, countWindows, SHOP, sitePage } from "./support.ts";

/** In order: each may rely on `made`, the first passkey. Keystile's window gets its main button pressed. */
const REQUESTS = {
  "create, with credProps and PRF": async () => {
    globalThis.made = await create({ extensions: { credProps: true, prf: { eval: { first: bytes() } } } });
    globalThis.listed = [{ type: "public-key", id: globalThis.made.rawId }];
    return globalThis.made;
  },
  "get, discoverable": () => get(),
  "get, listed, with PRF by credential": () =>
    get({
      allowCredentials: globalThis.listed,
      extensions: {
        prf: { evalByCredential: { [globalThis.made.id]: { first: bytes(), second: bytes(0) } } },
      },
    }),
  "get, with a view into a larger buffer": () => get({ challenge: new DataView(new ArrayBuffer(64), 8, 16) }),
  "get, with appid and an unknown extension": () =>
    get({
      allowCredentials: globalThis.listed,
      extensions: { appid: "https://shop.example/id", unknown: 1 },
    }),
  "create, excluded": () => create({ excludeCredentials: globalThis.listed }),
  "create, with loose types": () =>
    create({
      user: { id: bytes(64), name: 42, displayName: "" },
      pubKeyCredParams: [
        { type: "other", alg: -8 },
        { type: "public-key", alg: "-7" },
      ],
      timeout: 60_000.5,
      authenticatorSelection: { authenticatorAttachment: "unheard-of", residentKey: "required" },
    }),
  "create, with attestation, hints and a large blob if possible": () =>
    create({
      attestation: "direct",
      hints: ["client-device"],
      excludeCredentials: [{ type: "other", id: bytes() }],
      extensions: { largeBlob: { support: "preferred" } },
    }),
  "create, with a large blob to read": () => create({ extensions: { largeBlob: { read: true } } }),
  "get, asking whether large blobs work": () => get({ extensions: { largeBlob: { support: "preferred" } } }),
  "create, with no algorithms": () => create({ pubKeyCredParams: [], extensions: null }),
  "create, with no type that is known": () => create({ pubKeyCredParams: [{ type: "other", alg: -7 }] }),
  "create, with no algorithm that exists": () =>
    create({ pubKeyCredParams: [{ type: "public-key", alg: -999 }] }),
  "create, with an empty user id": () => create({ user: { id: bytes(0), name: "a", displayName: "a" } }),
  "create, with a long user id": () => create({ user: { id: bytes(65), name: "a", displayName: "a" } }),
  "create, without a user": () => create({ user: undefined }),
  "create, without a display name": () => create({ user: { id: bytes(), name: "a" } }),
  "create, with text for a challenge": () => create({ challenge: "AQID" }),
  "create, for another site": () => create({ rp: { id: "other.example", name: "Other" } }),
  "create, for a public suffix": () => create({ rp: { id: "example", name: "All" } }),
  "create, with PRF by credential": () =>
    create({ extensions: { prf: { evalByCredential: { AQID: { first: bytes() } } } } }),
  "create, with appid": () => create({ extensions: { appid: "https://shop.example/id" } }),
  "create, already aborted": () => create({}, { signal: AbortSignal.abort() }),
  "create, with something else for a signal": () => create({}, { signal: {} }),
  "get, without a challenge": () => get({ challenge: undefined }),
  "get, with an array for an id": () => get({ allowCredentials: [{ type: "public-key", id: [1, 2] }] }),
  "get, with an unknown mediation": () => get({}, { mediation: "loud" }),
  "get, for a subdomain": () => get({ rpId: "www.shop.example" }),
  "get, for an address": () => get({ rpId: "https://shop.example" }),
  "get, with a port": () => get({ rpId: "shop.example:443" }),
  "get, in capitals": () => get({ rpId: "SHOP.example" }),
  "get, for an empty id": () => get({ rpId: "" }),
  "get, with PRF by credential and no list": () =>
    get({ extensions: { prf: { evalByCredential: { AQID: { first: bytes() } } } } }),
  "get, with PRF for an unlisted credential": () =>
    get({
      allowCredentials: globalThis.listed,
      extensions: { prf: { evalByCredential: { AQID: { first: bytes() } } } },
    }),
  "get, aborted with a reason": () => get({}, { signal: AbortSignal.abort(new RangeError("No")) }),
  "signal, for an unknown id": () =>
    PublicKeyCredential.signalUnknownCredential({ rpId: "shop.example", credentialId: "AQID" }),
  "signal, with an id that is not base64url": () =>
    PublicKeyCredential.signalUnknownCredential({ rpId: "shop.example", credentialId: "a+b/" }),
  "signal, without a name": () =>
    PublicKeyCredential.signalCurrentUserDetails({ rpId: "shop.example", userId: "AQID" }),
  "signal, for another site": () =>
    PublicKeyCredential.signalUnknownCredential({ rpId: "other.example", credentialId: "AQID" }),
};

/** Keystile's answer, where docs/reference/passkeys.md explains why it is not Chromium's. */
const DIFFERENCES = {
  "create, with no algorithm that exists": "NotSupportedError",
  "create, with an empty user id": "TypeError",
};

/** All that a site can see of a result, without what is random or a matter of the authenticator's make. */
function describe(credential) {
  if (!credential) return "nothing";
  const shapeOf = (value) => {
    if (value instanceof ArrayBuffer) return "buffer";
    if (typeof value === "string") return "text";
    if (!value || typeof value !== "object") return value;
    return Object.fromEntries(Object.entries(value).map(([key, member]) => [key, shapeOf(member)]));
  };
  const membersOf = (object) => {
    const members = {};
    for (const key in object) members[key] = typeof object[key] === "function" ? object[key]() : object[key];
    return members;
  };
  const { response } = credential;
  const { other_keys_can_be_added_here, ...clientData } = JSON.parse(
    new TextDecoder().decode(response.clientDataJSON),
  );
  const data = new Uint8Array(response.authenticatorData ?? response.getAuthenticatorData());
  return {
    classes: [
      credential instanceof PublicKeyCredential,
      response instanceof AuthenticatorResponse,
      `${response}`,
    ],
    members: shapeOf({ ...membersOf(credential), response: membersOf(response) }),
    values: [credential.type, credential.authenticatorAttachment, response.getTransports?.()],
    clientData,
    rpIdHash: data.slice(0, 32).join(),
    presentVerifiedAttested: data[32] & 0x45,
  };
}

const described = (request) => `() => (${request})().then(${describe})`;
const verdictOf = ({ value, error }) => error ?? value;

async function chromiumVerdicts(web, address) {
  const browser = await launchChromium({ extension: null, profile: "", args: web.chromiumArgs });
  try {
    const page = await browser.newPage();
    await page.goto(address);
    await addVirtualAuthenticator(page);
    const verdicts = {};
    for (const [name, request] of Object.entries(REQUESTS))
      verdicts[name] = verdictOf(await call(page, described(request)));
    return verdicts;
  } finally {
    await browser.close();
  }
}

/** Presses the main button of any window that opens, as the virtual authenticator would. */
async function agreeUntilEnded(driver, page, name) {
  const agree = () =>
    chrome.extension
      .getViews()
      .forEach(({ document }) => document.querySelector(".consent [type=submit]")?.click());
  await until(async () => {
    if (await page.evaluate("hasEnded")) return (await countWindows(driver)) === 0;
    await driver.control.evaluate(agree);
  }, name);
}

let fromChromium;

testInBoth(
  "good and bad requests end as they do with Chromium's virtual authenticator",
  async (driver, web) => {
    const address = web.serve(`${SHOP}/`, sitePage());
    fromChromium ??= await chromiumVerdicts(web, address);
    const page = await driver.open(address);
    const verdicts = {};
    for (const [name, request] of Object.entries(REQUESTS)) {
      await begin(page, described(request));
      await agreeUntilEnded(driver, page, name);
      verdicts[name] = verdictOf(await page.evaluate("ending"));
    }
    expect(verdicts).toEqual({ ...fromChromium, ...DIFFERENCES });
    for (const [name, verdict] of Object.entries(DIFFERENCES)) expect(fromChromium[name]).not.toBe(verdict);
  },
);
