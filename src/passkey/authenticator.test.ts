import { verifyAuthenticationResponse, verifyRegistrationResponse } from "@simplewebauthn/server";
import { createHash } from "node:crypto";
import { expect, test } from "vitest";
import { getAssertion, makeCredential } from "./authenticator.ts";
import { EDDSA, ES256, RS256 } from "./keys.ts";
import { assertion, buffer, creation } from "./testing/requests.ts";

const CLIENT = { origin: "https://login.shop.example", rpId: "shop.example" };
const EXPECTED = {
  expectedChallenge: buffer("challenge").base64url,
  expectedOrigin: CLIENT.origin,
  expectedRPID: CLIENT.rpId,
};

const decode = (text) => Buffer.from(text, "base64url");
const newCredential = async () => (await makeCredential(creation(), CLIENT, ES256)).credential;

test.each([ES256, EDDSA, RS256])(
  "a verifier accepts a passkey of algorithm %i, and only its signature",
  async (algorithm) => {
    const { credential, json } = await makeCredential(creation(), CLIENT, algorithm);
    const { registrationInfo } = await verifyRegistrationResponse({ response: json, ...EXPECTED });
    expect(registrationInfo).toMatchObject({ fmt: "none", userVerified: true, credentialBackedUp: true });

    const isAccepted = async (signer) => {
      const response = await getAssertion(assertion(), CLIENT, signer);
      return (
        await verifyAuthenticationResponse({ response, credential: registrationInfo.credential, ...EXPECTED })
      ).verified;
    };
    expect(await isAccepted(credential)).toBe(true);
    expect(await isAccepted((await makeCredential(creation(), CLIENT, algorithm)).credential)).toBe(false);
  },
);

test("what the site gets holds neither secret", async () => {
  const { credential, json } = await makeCredential(creation({ extensions: { prf: {} } }), CLIENT, ES256);
  const sent = Buffer.concat(JSON.stringify(json).split('"').map(decode));
  const privateScalar = decode(credential.privateKey).subarray(36, 68);
  expect([sent.includes(privateScalar), sent.includes(decode(credential.prfSecret))]).toEqual([false, false]);
  expect(sent.includes(decode(credential.credentialId))).toBe(true);
});

test("client data keeps the specification's order, and names the top origin only for a foreign frame", async () => {
  const credential = await newCredential();
  const clientData = async (client) =>
    decode((await getAssertion(assertion(), client, credential)).response.clientDataJSON).toString();
  const start = '{"type":"webauthn.get","challenge":"Y2hhbGxlbmdl","origin":"https://login.shop.example"';
  expect(await clientData(CLIENT)).toBe(`${start},"crossOrigin":false}`);
  expect(await clientData({ ...CLIENT, topOrigin: "https://top.example" })).toBe(
    `${start},"crossOrigin":true,"topOrigin":"https://top.example"}`,
  );
});

test.each([
  [{}, "1d00000000"],
  [{ backedUp: false, counter: 258 }, "0d00000102"],
  [{ backupEligible: false }, "0500000000"],
])("a passkey with %o keeps its flags and its counter", async (stored, ending) => {
  const { response } = await getAssertion(assertion(), CLIENT, { ...(await newCredential()), ...stored });
  expect(decode(response.authenticatorData).subarray(32).toString("hex")).toBe(ending);
});

test("PRF gives the outputs of the specification's test vectors, and prefers the credential's own input", async () => {
  const seeded = (last) => Buffer.concat([Buffer.from("WebAuthn PRF test vectors"), Buffer.of(last)]);
  const prfSecret = createHash("sha256").update(seeded(6)).digest("base64url");
  const credential = { ...(await newCredential()), prfSecret };
  const inputs = { first: buffer(seeded(2)), second: buffer(seeded(3)) };
  const outputsFor = async (prf) => {
    const { clientExtensionResults } = await getAssertion(
      assertion({ extensions: { prf } }),
      CLIENT,
      credential,
    );
    return Object.values(clientExtensionResults.prf.results).map((output) => decode(output).toString("hex"));
  };
  const outputs = [
    "3c33e07d202c3b029cc21f1722767021bf27d595933b3d2b6a1b9d5dddc77fae",
    "a62a8773b19cda90d7ed4ef72a80a804320dbd3997e2f663805ad1fd3293d50b",
  ];
  expect(await outputsFor({ eval: inputs })).toEqual(outputs);
  const evalByCredential = { [credential.credentialId]: inputs };
  expect(await outputsFor({ eval: { first: buffer("other") }, evalByCredential })).toEqual(outputs);
});

test("an extension is answered only when asked for, and PRF only by a passkey that has its secret", async () => {
  const { credential, json } = await makeCredential(creation(), CLIENT, ES256);
  expect(json.clientExtensionResults).toEqual({});
  const request = assertion({ extensions: { prf: { eval: { first: buffer("input") } } } });
  const signed = await getAssertion(request, CLIENT, { ...credential, prfSecret: undefined });
  expect(signed.clientExtensionResults).toEqual({ prf: {} });
});
