import { base64 } from "@scure/base";
import { KeystileError } from "../../../src/errors.ts";
import type { DeviceCredential } from "../../../src/vault/crypto/quick-unlock.ts";

/** Nobody can register this domain, so no site can ask for the credential. Firefox needs a domain. */
const RP_ID = "keystile.invalid";
const ALGORITHMS = [-7, -8, -257];
const FLAGS_OFFSET = 32;
const USER_VERIFIED = 0x04;

const random = () => crypto.getRandomValues(new Uint8Array(32));
const decode = (text: string) => new Uint8Array(base64.decode(text));
const encode = (bytes: ArrayBuffer) => base64.encode(new Uint8Array(bytes));

const unsuitable = () => new KeystileError("DeviceUnsuitable", "The authenticator cannot keep a secret.");

/** Whether this browser passes WebAuthn's PRF on. Whether an authenticator has it shows only on trying. */
export async function canAskDevice(): Promise<boolean> {
  try {
    return (await PublicKeyCredential.getClientCapabilities())["extension:prf"] === true;
  } catch {
    return false;
  }
}

async function answerTo(asking: Promise<Credential | null>): Promise<PublicKeyCredential> {
  try {
    return (await asking) as PublicKeyCredential;
  } catch (error) {
    // Browsers give this one error for a refusal, a timeout and a missing credential alike.
    if (error instanceof DOMException && ["NotAllowedError", "AbortError"].includes(error.name))
      throw new KeystileError("DeviceDeclined", "The authenticator did not answer.");
    throw new KeystileError("DeviceFailed", "The browser could not ask the authenticator.");
  }
}

/** The authenticator's secret for this credential, in base64. It is given only once the user is verified. */
export async function secretOf(
  { id, transports, input }: DeviceCredential,
  signal?: AbortSignal,
): Promise<string> {
  const publicKey: PublicKeyCredentialRequestOptions = {
    rpId: RP_ID,
    challenge: random(),
    allowCredentials: [
      { type: "public-key", id: decode(id), transports: transports as AuthenticatorTransport[] },
    ],
    userVerification: "required",
    extensions: { prf: { eval: { first: decode(input) } } },
  };
  const answer = await answerTo(navigator.credentials.get({ publicKey, signal }));
  const { authenticatorData } = answer.response as AuthenticatorAssertionResponse;
  const isVerified = new DataView(authenticatorData).getUint8(FLAGS_OFFSET) & USER_VERIFIED;
  const secret = answer.getClientExtensionResults().prf?.results?.first;
  if (!isVerified || !secret) throw unsuitable();
  return encode(secret as ArrayBuffer);
}

/** Makes a credential, then uses it just as unlocking will, so that only what works is ever turned on. */
export async function enrol(
  name: string,
  signal: AbortSignal,
): Promise<{ credential: DeviceCredential; secret: string }> {
  const publicKey: PublicKeyCredentialCreationOptions = {
    rp: { id: RP_ID, name: "Keystile" },
    user: { id: random(), name, displayName: name },
    challenge: random(),
    pubKeyCredParams: ALGORITHMS.map((alg) => ({ type: "public-key", alg })),
    authenticatorSelection: { residentKey: "preferred", userVerification: "required" },
    extensions: { prf: {} },
  };
  const made = await answerTo(navigator.credentials.create({ publicKey, signal }));
  const credential = {
    id: encode(made.rawId),
    transports: (made.response as AuthenticatorAttestationResponse).getTransports(),
    input: base64.encode(random()),
  };
  // Some authenticators deny a PRF here and yet give one when asked, so only asking tells.
  return { credential, secret: await secretOf(credential, signal) };
}
