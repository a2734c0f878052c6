import { parseUrl } from "../../url/parse.ts";
import type { Bytes } from "../../vault/crypto/cipher.ts";
import { retryAfterMs, sleep } from "../../waiting.ts";
import { readAll } from "../bytes.ts";
import { ServerBusyError, SyncError, type SyncErrorCode } from "../errors.ts";
import type { Account } from "./account.ts";
import { isSecure, isSameOrigin, targetOf } from "./address.ts";

export interface ClientOptions {
  /** Aborts every request. */
  signal?: AbortSignal;
  /** How long the server may stay silent. */
  patienceMs?: number;
  pause?: typeof sleep;
}

export interface Request {
  headers?: Record<string, string>;
  body?: Bytes;
  /** The statuses that are an answer. Any other is a failure. */
  accept: number[];
  /** The body of a successful reply is read only when this is given. */
  maxBytes?: number;
}

export interface Reply {
  status: number;
  headers: Headers;
  content: Bytes;
  /** Where a GET ended, if it was redirected. */
  redirectedTo?: string;
}

/** A transfer may take as long as it would at 10 kB/s, on top of the usual patience. */
const SLOWEST_BYTES_PER_MS = 10;
const MAX_WAITS = 5;
const FIRST_WAIT_MS = 250;
/** For one request. A longer wait ends the round, and the next is timed to follow it. */
const MAX_WAITING_MS = 30_000;

const FAILURES: Record<number, SyncErrorCode> = {
  // How a browser shows a redirect that it was told not to follow.
  0: "SyncRedirected",
  403: "SyncForbidden",
  408: "SyncTimeout",
  413: "SyncServerFull",
  501: "SyncNotWebDav",
  507: "SyncServerFull",
};

export function failureFor(status: number): SyncError {
  if (status >= 300 && status < 400) return new SyncError("SyncRedirected");
  return new SyncError(FAILURES[status] ?? (status >= 500 ? "SyncServerError" : "SyncNotWebDav"));
}

const asksToWait = ({ status, headers }: Reply) =>
  status === 423 || status === 429 || (status === 503 && headers.has("Retry-After"));

const isWebPage = (content: Bytes) =>
  /^\s*<(!doctype )?html/i.test(new TextDecoder().decode(content.subarray(0, 100)));

/** Another host may only hand over the file. Its challenge is never answered, and its sign-in page is no file. */
function checkRedirect(from: string, to: string, { status, content }: Reply): void {
  const isRefusedElsewhere = (status === 401 || status === 403) && !isSameOrigin(from, to);
  if (!isSecure(parseUrl(to)) || isRefusedElsewhere || isWebPage(content))
    throw new SyncError("SyncDownloadRedirected");
}

/** Sends one operation's requests: signed, on a time limit, and again when the server asks for that. */
export class Client {
  readonly #account: Account;
  readonly #options: ClientOptions;
  /** Once the server has asked for a long wait, not even tidying up may disturb it. */
  #toldToWait: ServerBusyError | undefined;

  constructor(account: Account, options: ClientOptions) {
    this.#account = account;
    this.#options = options;
  }

  async #exchange(method: string, url: string, { headers, body, maxBytes }: Request): Promise<Reply> {
    const { signal, patienceMs = 25_000 } = this.#options;
    const timeout = new AbortController();
    let timer: ReturnType<typeof setTimeout> | undefined;
    const allow = (ms: number) => {
      clearTimeout(timer);
      timer = setTimeout(() => timeout.abort(), ms);
    };
    allow(patienceMs + (body?.length ?? 0) / SLOWEST_BYTES_PER_MS);
    try {
      const response = await fetch(url, {
        method,
        headers: { ...this.#account.headersFor({ method, target: targetOf(url), body }), ...headers },
        body,
        credentials: "omit",
        cache: "no-store",
        // `fetch` drops Authorization on the way to another origin.
        redirect: method === "GET" ? "follow" : "manual",
        referrerPolicy: "no-referrer",
        signal: AbortSignal.any(signal ? [signal, timeout.signal] : [timeout.signal]),
      });
      const { status, redirected } = response;
      const reply = { status, headers: response.headers, ...(redirected && { redirectedTo: response.url }) };
      if (response.ok && maxBytes && response.body) {
        let deadline = Date.now() + patienceMs;
        const content = await readAll(response.body, maxBytes, ({ length }) => {
          deadline += length / SLOWEST_BYTES_PER_MS;
          allow(Math.min(patienceMs, deadline - Date.now()));
        });
        return { ...reply, content };
      }
      await response.body?.cancel().catch(() => undefined);
      return { ...reply, content: new Uint8Array() };
    } catch (error) {
      if (error instanceof SyncError) throw error;
      if (signal?.aborted) throw new SyncError("SyncOff");
      throw new SyncError(timeout.signal.aborted ? "SyncTimeout" : "SyncOffline");
    } finally {
      clearTimeout(timer);
    }
  }

  async #signedExchange(method: string, url: string, request: Request): Promise<Reply> {
    let refusals = 0;
    let address = url;
    for (;;) {
      const reply = await this.#exchange(method, address, request);
      const { status, redirectedTo } = reply;
      if (redirectedTo) checkRedirect(url, redirectedTo, reply);
      const hasMoved = redirectedTo !== undefined && address === url && isSameOrigin(url, redirectedTo);
      // A Digest signature holds for one path, so a redirect within the server needs another.
      if (hasMoved && this.#account.usesDigest && (status === 400 || status === 401)) address = redirectedTo;
      else if (status !== 401) return reply;
      else {
        refusals++;
        this.#account.takeChallenge(reply.headers, refusals);
      }
    }
  }

  async send(method: string, url: string, request: Request): Promise<Reply> {
    if (this.#toldToWait) throw this.#toldToWait;
    const { signal, pause = sleep } = this.#options;
    let waitedMs = 0;
    for (let waits = 0; ; waits++) {
      const reply = await this.#signedExchange(method, url, request);
      if (request.accept.includes(reply.status)) return reply;
      if (!asksToWait(reply)) throw failureFor(reply.status);

      // With some chance in it, so that two devices that met at a lock do not meet again.
      const waitMs = retryAfterMs(reply.headers) ?? FIRST_WAIT_MS * 2 ** waits * (0.5 + Math.random());
      waitedMs += waitMs;
      if (waits === MAX_WAITS || waitedMs > MAX_WAITING_MS) {
        if (reply.status === 423) throw new SyncError("SyncFileLocked");
        this.#toldToWait = new ServerBusyError(waitMs);
        throw this.#toldToWait;
      }
      await pause(waitMs, signal);
    }
  }
}
