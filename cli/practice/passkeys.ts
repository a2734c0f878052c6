import { createHash, createPublicKey, randomBytes, verify } from "node:crypto";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import * as v from "valibot";

const RP_ID = "localhost";
const MOST_CHALLENGES = 100;
const USER_PRESENT = 0x01;

/** As much of a credential's `toJSON` as this site reads. */
const credentialSchema = v.object({
  id: v.string(),
  response: v.object({
    clientDataJSON: v.string(),
    authenticatorData: v.string(),
    publicKey: v.optional(v.string(), ""),
    signature: v.optional(v.string(), ""),
  }),
});
const clientDataSchema = v.object({ type: v.string(), challenge: v.string(), origin: v.string() });

type Credential = v.InferOutput<typeof credentialSchema>;
type Registered = { username: string; publicKey: string };

const decode = (text: string) => Buffer.from(text, "base64url");
const sha256 = (data: string | Buffer) => createHash("sha256").update(data).digest();
const keyFrom = (spki: string) => createPublicKey({ key: decode(spki), format: "der", type: "spki" });

/** The practice site's side of WebAuthn. The public keys are kept in a file, so that a passkey still works next time. */
export class Passkeys {
  readonly #file: string;
  readonly #registered: Map<string, Registered>;
  /** Each is good for one answer. */
  #challenges: string[] = [];

  constructor(file: string) {
    this.#file = file;
    this.#registered = new Map(
      existsSync(file) ? (JSON.parse(readFileSync(file, "utf8")) as [string, Registered][]) : [],
    );
  }

  newChallenge(): string {
    const challenge = randomBytes(32).toString("base64url");
    this.#challenges = [...this.#challenges, challenge].slice(-MOST_CHALLENGES);
    return challenge;
  }

  /** The options for `navigator.credentials.create`, as JSON. */
  creationOptions(username: string): object {
    const own = [...this.#registered].filter(([, passkey]) => passkey.username === username);
    return {
      challenge: this.newChallenge(),
      rp: { id: RP_ID, name: "Keystile practice site" },
      user: { id: sha256(username).toString("base64url"), name: username, displayName: username },
      pubKeyCredParams: [-7, -257].map((alg) => ({ type: "public-key", alg })),
      excludeCredentials: own.map(([id]) => ({ type: "public-key", id })),
      authenticatorSelection: { residentKey: "required" },
    };
  }

  /** Throws unless the credential answers one of this site's challenges. */
  #read(json: string, type: string, origin: string): Credential {
    const credential = v.parse(credentialSchema, JSON.parse(json));
    const { clientDataJSON, authenticatorData } = credential.response;
    const client = v.parse(clientDataSchema, JSON.parse(decode(clientDataJSON).toString()));
    const wasAsked = this.#challenges.includes(client.challenge);
    this.#challenges = this.#challenges.filter((challenge) => challenge !== client.challenge);
    const data = decode(authenticatorData);
    const isForHere = client.origin === origin && sha256(RP_ID).equals(data.subarray(0, 32));
    if (wasAsked && isForHere && client.type === type && data.readUint8(32) & USER_PRESENT) return credential;
    throw new Error("The credential does not answer a challenge of this site.");
  }

  /** Returns whether the new passkey was accepted. */
  register(username: string, json: string, origin: string): boolean {
    try {
      const { id, response } = this.#read(json, "webauthn.create", origin);
      keyFrom(response.publicKey);
      this.#registered.set(id, { username, publicKey: response.publicKey });
    } catch {
      return false;
    }
    writeFileSync(this.#file, JSON.stringify([...this.#registered]), { mode: 0o600 });
    return true;
  }

  /** The username whose passkey signed this, if any did. */
  signerOf(json: string, origin: string): string | undefined {
    try {
      const { id, response } = this.#read(json, "webauthn.get", origin);
      const passkey = this.#registered.get(id);
      const signed = Buffer.concat([
        decode(response.authenticatorData),
        sha256(decode(response.clientDataJSON)),
      ]);
      const isGenuine =
        passkey && verify("sha256", signed, keyFrom(passkey.publicKey), decode(response.signature));
      return isGenuine ? passkey.username : undefined;
    } catch {
      return undefined;
    }
  }
}
