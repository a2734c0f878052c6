import type { CredentialJson } from "../../../src/passkey/authenticator.ts";

const toBuffer = (base64url = ""): ArrayBuffer =>
  Uint8Array.from(atob(base64url.replace(/-/g, "+").replace(/_/g, "/")), (byte) => byte.charCodeAt(0)).buffer;

/** Passes `instanceof`. Every member must be its own, since the inherited ones throw. */
const instanceOf = ({ prototype }: { prototype: object }, members: object) =>
  Object.setPrototypeOf(members, prototype) as object;

function responseFrom({ response }: CredentialJson): object {
  const clientDataJSON = toBuffer(response.clientDataJSON);
  if (response.signature) {
    return instanceOf(AuthenticatorAssertionResponse, {
      clientDataJSON,
      authenticatorData: toBuffer(response.authenticatorData),
      signature: toBuffer(response.signature),
      userHandle: response.userHandle ? toBuffer(response.userHandle) : null,
    });
  }
  return instanceOf(AuthenticatorAttestationResponse, {
    clientDataJSON,
    attestationObject: toBuffer(response.attestationObject),
    getAuthenticatorData: () => toBuffer(response.authenticatorData),
    getPublicKey: () => toBuffer(response.publicKey),
    getPublicKeyAlgorithm: () => response.publicKeyAlgorithm,
    getTransports: () => response.transports?.slice(),
  });
}

export const credentialFrom = (json: CredentialJson): object =>
  instanceOf(PublicKeyCredential, {
    id: json.id,
    rawId: toBuffer(json.id),
    type: json.type,
    authenticatorAttachment: json.authenticatorAttachment,
    response: responseFrom(json),
    // The only text among the results is the PRF's output.
    getClientExtensionResults: (): unknown =>
      JSON.parse(JSON.stringify(json.clientExtensionResults), (_key, value: unknown) =>
        typeof value === "string" ? toBuffer(value) : value,
      ),
    toJSON: () => structuredClone(json),
  });
