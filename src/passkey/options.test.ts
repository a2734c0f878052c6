import fc from "fast-check";
import { expect, test } from "vitest";
import { algorithmFor, checkRequest, readRequest, readSignal } from "./options.ts";
import { assertion, buffer, creation } from "./testing/requests.ts";

const named = (name) => expect.objectContaining({ name });
const listed = (id, type = "public-key") => ({ type, id: buffer(id) });
const userOf = (length) => ({ user: { id: buffer("u".repeat(length)), name: "a", displayName: "a" } });
const byCredential = (id) => ({ prf: { evalByCredential: { [id]: { first: buffer("input") } } } });
const wanting = (...algorithms) =>
  creation({ pubKeyCredParams: algorithms.map((alg) => ({ type: "public-key", alg })) });

test("values are converted as a browser would, and descriptors of unknown types are skipped", () => {
  const user = { id: buffer("user"), name: 42, displayName: null };
  expect(creation({ user, excludeCredentials: [listed("a", "other")], extensions: null })).toMatchObject({
    user: { name: "42", displayName: "null" },
    excludeCredentials: [],
  });
  const allowCredentials = [listed("a", "other"), listed("b")];
  expect(assertion({ allowCredentials }, { mediation: "conditional" })).toMatchObject({
    allowCredentials: ["Yg"],
    isConditional: true,
  });
});

test.each([
  ["a security key", creation({ authenticatorSelection: { authenticatorAttachment: "cross-platform" } })],
  ["a large blob that is required", creation({ extensions: { largeBlob: { support: "required" } } })],
  ["a payment", creation({ extensions: { payment: { isPayment: true } } })],
  ["a creation without a prompt", creation({}, { mediation: "conditional" })],
  ["a silent sign-in", assertion({}, { mediation: "silent" })],
  [
    "an immediate sign-in that is conditional",
    assertion({}, { mediation: "conditional", uiMode: "immediate" }),
  ],
  ["a list of unknown types only", assertion({ allowCredentials: [listed("a", "other")] })],
  ["a challenge that is text", assertion({ challenge: "AQID" })],
  ["a buffer that is not base64url", assertion({ challenge: { base64url: "a+b/" } })],
])("the browser is left %s", (_name, request) => expect(request).toBeNull());

test("no JSON makes reading a request throw", () => {
  fc.assert(
    fc.property(fc.constantFrom("create", "get"), fc.jsonValue(), (method, value) => {
      expect([readRequest(method, value), readRequest(method, { publicKey: value })]).toEqual([null, null]);
    }),
  );
});

test("ES256 is chosen wherever it is allowed, and otherwise the site's favourite", () => {
  const requests = [wanting(-8, "-7"), wanting(), wanting(-35, -257, -8), wanting(-8, -257), wanting(-35)];
  expect(requests.map(algorithmFor)).toEqual([-7, -7, -257, -8, undefined]);
  expect(() => algorithmFor(wanting(-999))).toThrow(named("NotSupportedError"));
});

test.each([
  ["TypeError", creation(userOf(0))],
  ["TypeError", creation(userOf(65))],
  ["NotSupportedError", creation({ extensions: byCredential("YQ") })],
  ["NotSupportedError", creation({ extensions: { appid: "https://shop.example" } })],
  ["NotSupportedError", assertion({ extensions: byCredential("YQ") })],
  ["SyntaxError", assertion({ allowCredentials: [listed("b")], extensions: byCredential("YQ") })],
])("a request that makes no sense is a %s (%#)", (name, request) => {
  expect(() => checkRequest(request)).toThrow(named(name));
});

test("a user id of 1 or 64 bytes passes, as does PRF input for a listed passkey", () => {
  const withPrf = assertion({ allowCredentials: [listed("a")], extensions: byCredential("YQ") });
  for (const request of [creation(userOf(1)), creation(userOf(64)), withPrf]) {
    expect(() => checkRequest(request)).not.toThrow();
  }
});

test("a signal needs all its members, with ids in base64url", () => {
  const signal = { rpId: "shop.example", credentialId: "AQID" };
  expect(readSignal("signalUnknownCredential", { ...signal, name: "ignored" })).toEqual(signal);
  expect(() => readSignal("signalCurrentUserDetails", signal)).toThrow(named("TypeError"));
  expect(() => readSignal("signalUnknownCredential", { ...signal, credentialId: "a+b/" })).toThrow(
    named("TypeError"),
  );
});
