// HTTP Digest authentication, as in RFC 7616. The browser would answer a challenge only along with its cookies.
import { md5 } from "@noble/hashes/legacy.js";
import { sha256, sha512_256 } from "@noble/hashes/sha2.js";
import { hex } from "@scure/base";
import { randomBytes, utf8 } from "../../vault/crypto/cipher.ts";
import type { Server } from "../transport.ts";

export interface Challenge {
  /** In lower case, as are the names of the parameters. */
  scheme: string;
  parameters: Map<string, string>;
}

export interface SignedRequest {
  method: string;
  /** The path and the query. */
  target: string;
  body?: Uint8Array;
}

type Hash = (bytes: Uint8Array) => Uint8Array;

/** Strongest first. */
const HASHES: [name: string, Hash][] = [
  ["SHA-512-256", sha512_256],
  ["SHA-256", sha256],
  ["MD5", md5],
];

/** A scheme's name, or a parameter with its quoted or bare value. */
const PART = /([\w!#$%&'*+.^`|~/-]+)(?:\s*=\s*(?:"((?:[^"\\]|\\.)*)"|([^\s,]*)))?/g;

/** Reads `WWW-Authenticate`, in which `fetch` joins all the challenges. */
export function readChallenges(header: string): Challenge[] {
  const challenges: Challenge[] = [];
  for (const [, name = "", quoted, bare] of header.matchAll(PART)) {
    const value = quoted?.replace(/\\(.)/g, "$1") ?? bare;
    if (value === undefined) challenges.push({ scheme: name.toLowerCase(), parameters: new Map() });
    else challenges.at(-1)?.parameters.set(name.toLowerCase(), value);
  }
  return challenges;
}

// A header's text has one character for each byte.
const asHeaderText = (text: string) => String.fromCharCode(...utf8(text));
const bytesOf = (headerText: string) => Uint8Array.from(headerText, (character) => character.charCodeAt(0));
const quote = (text: string) => `"${text.replace(/["\\]/g, "\\$&")}"`;

/** One challenge, which signs requests until the server replaces it. */
export class Digest {
  readonly #parameters: Challenge["parameters"];
  readonly #hash: Hash;
  #count = 0;

  private constructor(parameters: Challenge["parameters"], hash: Hash) {
    this.#parameters = parameters;
    this.#hash = hash;
  }

  /** The strongest of these that can be answered. */
  static among(challenges: Challenge[]): Digest | undefined {
    for (const [name, hash] of HASHES) {
      const found = challenges.find(({ scheme, parameters }) => {
        const algorithm = (parameters.get("algorithm") ?? "MD5").toUpperCase().replace(/-SESS$/, "");
        return scheme === "digest" && parameters.has("nonce") && algorithm === name;
      });
      if (found) return new Digest(found.parameters, hash);
    }
    return undefined;
  }

  /** The server found the password right, and only the last challenge too old. */
  get replacesStale(): boolean {
    return this.#parameters.get("stale")?.toLowerCase() === "true";
  }

  /** The value of `Authorization`. */
  sign(
    { username, password }: Pick<Server, "username" | "password">,
    { method, target, body = new Uint8Array() }: SignedRequest,
    cnonce = hex.encode(randomBytes(16)),
  ): string {
    const { realm = "", nonce = "", opaque, algorithm, qop: offered } = Object.fromEntries(this.#parameters);
    const hashOf = (...parts: string[]) => hex.encode(this.#hash(bytesOf(parts.join(":"))));
    const qop = ["auth", "auth-int"].find((name) =>
      offered
        ?.toLowerCase()
        .split(/\s*,\s*/)
        .includes(name),
    );
    this.#count++;
    const nc = this.#count.toString(16).padStart(8, "0");

    const account = hashOf(asHeaderText(username), realm, asHeaderText(password));
    const secret = /-sess$/i.test(algorithm ?? "") ? hashOf(account, nonce, cnonce) : account;
    const request = hashOf(method, target, ...(qop === "auth-int" ? [hex.encode(this.#hash(body))] : []));
    const response = hashOf(secret, nonce, ...(qop ? [nc, cnonce, qop] : []), request);
    const fields = [
      `username=${quote(asHeaderText(username))}`,
      `realm=${quote(realm)}`,
      `nonce=${quote(nonce)}`,
      `uri=${quote(target)}`,
      `response=${quote(response)}`,
      algorithm && `algorithm=${algorithm}`,
      opaque !== undefined && `opaque=${quote(opaque)}`,
      qop && `qop=${qop}, nc=${nc}, cnonce=${quote(cnonce)}`,
    ];
    return `Digest ${fields.filter(Boolean).join(", ")}`;
  }
}
