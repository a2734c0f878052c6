import { encodeCBOR, type CBORType } from "@levischuck/tiny-cbor";
import { hmac } from "@noble/hashes/hmac.js";
import { sha256 } from "@noble/hashes/sha2.js";
import { concatBytes, hexToBytes, randomBytes, utf8ToBytes } from "@noble/hashes/utils.js";
import { toBytes, toText, type Bytes } from "./bytes.ts";
import { generateKey, sign } from "./keys.ts";
import type { CreateRequest, GetRequest, PasskeyRequest, PrfInputs } from "./options.ts";

/** Who is asking, as the browser tells it. */
export interface Client {
  origin: string;
  /** Only when some frame around the document is of another origin. */
  topOrigin?: string;
  /** The relying party that this origin has been found to speak for. */
  rpId: string;
}

/** What a ceremony needs of a stored passkey. Bytes are in base64url. */
export interface Credential {
  credentialId: string;
  userHandle?: string;
  privateKey?: string;
  prfSecret?: string;
  backupEligible: boolean;
  backedUp: boolean;
  counter: number;
}

/** A `PublicKeyCredential` as its `toJSON` gives it. */
export interface CredentialJson {
  id: string;
  rawId: string;
  type: "public-key";
  authenticatorAttachment: "platform";
  response: {
    clientDataJSON: string;
    authenticatorData: string;
    attestationObject?: string;
    publicKey?: string;
    publicKeyAlgorithm?: number;
    transports?: string[];
    signature?: string;
    userHandle?: string;
  };
  clientExtensionResults: {
    appid?: false;
    credProps?: { rk: true };
    largeBlob?: { supported?: false; written?: false };
    prf?: { enabled?: true; results?: PrfInputs };
  };
}

/** Names the make of authenticator, the same for every user. Sites look it up to label a passkey. */
const AAGUID = hexToBytes("b7d5c3a14e6f4c2b9a80f1e2d94b6c57");
const CREDENTIAL_ID_BYTES = 16;
const FLAG = { userPresent: 0x01, userVerified: 0x04, backupEligible: 0x08, backedUp: 0x10, hasKey: 0x40 };

/** The order of the members is fixed, since a verifier may compare the start of the text and not parse it. */
function clientData({ method, challenge }: PasskeyRequest, { origin, topOrigin }: Client): Uint8Array {
  const crossOrigin = topOrigin !== undefined;
  return utf8ToBytes(
    JSON.stringify({ type: `webauthn.${method}`, challenge, origin, crossOrigin, topOrigin }),
  );
}

function authenticatorData(rpId: string, credential: Credential, attestedKey?: Uint8Array): Uint8Array {
  let flags = FLAG.userPresent | FLAG.userVerified;
  if (credential.backupEligible) flags |= FLAG.backupEligible;
  if (credential.backupEligible && credential.backedUp) flags |= FLAG.backedUp;
  if (attestedKey) flags |= FLAG.hasKey;
  const counter = new Uint8Array(4);
  new DataView(counter.buffer).setUint32(0, credential.counter);
  return concatBytes(
    sha256(utf8ToBytes(rpId)),
    Uint8Array.of(flags),
    counter,
    attestedKey ?? new Uint8Array(),
  );
}

function evaluatePrf(secret: string | undefined, inputs: PrfInputs | undefined): { results?: PrfInputs } {
  if (!secret || !inputs) return {};
  const evaluate = (input: string) => {
    const salt = sha256(concatBytes(utf8ToBytes("WebAuthn PRF\0"), toBytes(input)));
    return toText(hmac(sha256, toBytes(secret), salt));
  };
  const { first, second } = inputs;
  return { results: { first: evaluate(first), ...(second !== undefined && { second: evaluate(second) }) } };
}

const identify = ({ credentialId }: Credential) =>
  ({
    id: credentialId,
    rawId: credentialId,
    type: "public-key",
    authenticatorAttachment: "platform",
  }) as const;

/** Makes a passkey for a user who has been verified. Store `credential` before the site gets `json`. */
export async function makeCredential(
  request: CreateRequest,
  client: Client,
  algorithm: number,
): Promise<{ credential: Credential; json: CredentialJson }> {
  const { privateKey, publicKey, coseKey } = await generateKey(algorithm);
  const id = randomBytes(CREDENTIAL_ID_BYTES);
  const credential = {
    credentialId: toText(id),
    userHandle: request.user.id,
    privateKey,
    prfSecret: toText(randomBytes(32)),
    backupEligible: true,
    backedUp: true,
    // Copies on several devices could not keep one count, and zero tells a site that there is none.
    counter: 0,
  };
  const attestedKey = concatBytes(AAGUID, Uint8Array.of(0, id.length), id, encodeCBOR(coseKey));
  const authData = authenticatorData(client.rpId, credential, attestedKey);
  const attestation = new Map<string, CBORType>([
    ["fmt", "none"],
    ["attStmt", new Map()],
    ["authData", authData],
  ]);
  const { credProps, largeBlob, prf } = request.extensions;
  const json: CredentialJson = {
    ...identify(credential),
    response: {
      clientDataJSON: toText(clientData(request, client)),
      authenticatorData: toText(authData),
      attestationObject: toText(encodeCBOR(attestation)),
      publicKey,
      publicKeyAlgorithm: algorithm,
      transports: ["internal"],
    },
    clientExtensionResults: {
      ...(Boolean(credProps) && { credProps: { rk: true } }),
      ...(largeBlob && { largeBlob: { supported: false } }),
      ...(prf && { prf: { enabled: true, ...evaluatePrf(credential.prfSecret, prf.eval) } }),
    },
  };
  return { credential, json };
}

/** Signs in for a user who has been verified, with the counter as it stands. */
export async function getAssertion(
  request: GetRequest,
  client: Client,
  credential: Credential,
): Promise<CredentialJson> {
  const clientDataJson = clientData(request, client);
  const authData = authenticatorData(client.rpId, credential);
  const signature = await sign(
    credential.privateKey ?? "",
    concatBytes(authData, sha256(clientDataJson)) as Bytes,
  );
  const { appid, largeBlob, prf } = request.extensions;
  const prfInputs = prf?.evalByCredential?.[credential.credentialId] ?? prf?.eval;
  return {
    ...identify(credential),
    response: {
      clientDataJSON: toText(clientDataJson),
      authenticatorData: toText(authData),
      signature: toText(signature),
      userHandle: credential.userHandle,
    },
    clientExtensionResults: {
      ...(appid !== undefined && { appid: false }),
      ...(largeBlob && { largeBlob: largeBlob.write === undefined ? {} : { written: false } }),
      ...(prf && { prf: evaluatePrf(credential.prfSecret, prfInputs) }),
    },
  };
}
