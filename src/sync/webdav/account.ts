import { base64 } from "@scure/base";
import { utf8 } from "../../vault/crypto/cipher.ts";
import { SyncError } from "../errors.ts";
import type { Server } from "../transport.ts";
import { Digest, readChallenges, type SignedRequest } from "./digest.ts";

const MAX_STALE_CHALLENGES = 3;

/** Signs requests in whichever way the server asks: Basic, until it challenges for Digest. */
export class Account {
  readonly #server: Server;
  /** `undefined` while a Digest server has yet to challenge. */
  #way: Digest | "basic" | undefined;

  constructor(server: Server) {
    this.#server = server;
    // A Digest server logs a Basic attempt as a failure, and enough of those get an address banned.
    this.#way = server.usesDigest ? undefined : "basic";
  }

  get usesDigest(): boolean {
    return this.#way !== "basic";
  }

  headersFor(request: SignedRequest): Record<string, string> {
    const { username, password } = this.#server;
    if (!this.#way || !(username || password)) return {};
    if (this.#way !== "basic") return { Authorization: this.#way.sign(this.#server, request) };
    return { Authorization: `Basic ${base64.encode(utf8(`${username}:${password}`))}` };
  }

  /** Takes the challenge of a request's first, second… 401. Throws unless the request is worth sending again. */
  takeChallenge(headers: Headers, refusals: number): void {
    const challenges = readChallenges(headers.get("WWW-Authenticate") ?? "");
    const digest = Digest.among(challenges);
    const takesBasic = challenges.length === 0 || challenges.some(({ scheme }) => scheme === "basic");
    if (digest && (refusals === 1 || (digest.replacesStale && refusals <= MAX_STALE_CHALLENGES))) {
      this.#way = digest;
    } else if (takesBasic && this.#way !== "basic" && refusals === 1) {
      this.#way = "basic";
    } else {
      throw new SyncError(digest || takesBasic ? "SyncLoginRefused" : "SyncUnknownSignIn");
    }
  }
}
