import { base64 } from "@scure/base";
import { utf8, type Bytes } from "../../vault/cipher.ts";
import { readAll } from "../bytes.ts";
import { SyncError, type SyncErrorCode } from "../errors.ts";
import type { RemoteFile, Server, Transport } from "../transport.ts";
import { folderUrl, parentUrl } from "./address.ts";
import { LISTING_REQUEST, readListing } from "./listing.ts";

export interface WebDavOptions {
  /** Aborts every request. */
  signal?: AbortSignal;
  /** How long the server may stay silent. */
  patienceMs?: number;
}

interface Request {
  headers?: Record<string, string>;
  body?: Bytes;
  /** The statuses that are an answer. Any other is a failure. */
  accept: number[];
  /** The body of a successful reply is read only when this is given. */
  maxBytes?: number;
}

const DONE = [200, 201, 204];
const MAX_LISTING_BYTES = 4 * 1024 * 1024;
/** A transfer may take as long as it would at 10 kB/s, on top of the usual patience. */
const SLOWEST_BYTES_PER_MS = 10;

const FAILURES: Record<number, SyncErrorCode> = {
  401: "SyncLoginRefused",
  403: "SyncForbidden",
  408: "SyncTimeout",
  413: "SyncServerFull",
  423: "SyncBusy",
  429: "SyncServerError",
  501: "SyncNotWebDav",
  507: "SyncServerFull",
};

function failureFor({ status, type }: Response): SyncError {
  if (type === "opaqueredirect" || (status >= 300 && status < 400)) return new SyncError("SyncRedirected");
  return new SyncError(FAILURES[status] ?? (status >= 500 ? "SyncServerError" : "SyncNotWebDav"));
}

export class WebDav implements Transport {
  readonly #folder: string;
  readonly #authorization: Record<string, string>;
  readonly #options: WebDavOptions;

  constructor({ url, username, password }: Server, options: WebDavOptions = {}) {
    this.#folder = folderUrl(url);
    const credentials = base64.encode(utf8(`${username}:${password}`));
    this.#authorization = username || password ? { Authorization: `Basic ${credentials}` } : {};
    this.#options = options;
  }

  async #send(method: string, url: string, { headers, body, accept, maxBytes }: Request) {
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
        headers: { ...this.#authorization, ...headers },
        body,
        credentials: "omit",
        cache: "no-store",
        redirect: "manual",
        referrerPolicy: "no-referrer",
        signal: AbortSignal.any(signal ? [signal, timeout.signal] : [timeout.signal]),
      });
      const { status } = response;
      if (accept.includes(status) && response.ok && maxBytes && response.body) {
        let deadline = Date.now() + patienceMs;
        const content = await readAll(response.body, maxBytes, ({ length }) => {
          deadline += length / SLOWEST_BYTES_PER_MS;
          allow(Math.min(patienceMs, deadline - Date.now()));
        });
        return { status, content };
      }
      await response.body?.cancel().catch(() => undefined);
      if (!accept.includes(status)) throw failureFor(response);
      return { status, content: new Uint8Array() };
    } catch (error) {
      if (error instanceof SyncError) throw error;
      if (signal?.aborted) throw new SyncError("SyncOff");
      throw new SyncError(timeout.signal.aborted ? "SyncTimeout" : "SyncOffline");
    } finally {
      clearTimeout(timer);
    }
  }

  async list(): Promise<RemoteFile[]> {
    const { status, content } = await this.#send("PROPFIND", this.#folder, {
      headers: { Depth: "1", "Content-Type": "application/xml; charset=utf-8" },
      body: utf8(LISTING_REQUEST),
      accept: [207, 404],
      maxBytes: MAX_LISTING_BYTES,
    });
    return status === 404 ? [] : readListing(new TextDecoder().decode(content));
  }

  async get(name: string, maxBytes: number): Promise<Bytes | null> {
    const { status, content } = await this.#send("GET", this.#folder + name, {
      accept: [200, 404],
      maxBytes,
    });
    return status === 404 ? null : content;
  }

  async #makeFolder(url: string): Promise<void> {
    // 405 means that it is there already, and 409 or 404 that its parent is not.
    const make = (...missing: number[]) => this.#send("MKCOL", url, { accept: [...DONE, 405, ...missing] });
    const parent = parentUrl(url);
    const { status } = await make(404, 409);
    if (!parent || (status !== 404 && status !== 409)) return;
    await this.#makeFolder(parent);
    await make();
  }

  async put(name: string, body: Bytes): Promise<void> {
    const headers = { "Content-Type": "application/octet-stream" };
    const put = (...missing: number[]) =>
      this.#send("PUT", this.#folder + name, { headers, body, accept: [...DONE, ...missing] });
    // Servers disagree on how to say that the folder is missing.
    if (DONE.includes((await put(403, 404, 409)).status)) return;
    await this.#makeFolder(this.#folder);
    await put();
  }

  /** Servers also refuse when another device has just deleted the file, which is no failure. */
  async #checkGone(file: string): Promise<void> {
    if ((await this.list()).some(({ name }) => name === file)) throw new SyncError("SyncForbidden");
  }

  async move(from: string, to: string, { replace = false } = {}): Promise<boolean> {
    const headers = { Destination: this.#folder + to, Overwrite: replace ? "T" : "F" };
    const { status } = await this.#send("MOVE", this.#folder + from, {
      headers,
      accept: [...DONE, 403, 404, 412],
    });
    if (status === 403) await this.#checkGone(from);
    return DONE.includes(status);
  }

  async remove(name: string): Promise<void> {
    const { status } = await this.#send("DELETE", this.#folder + name, { accept: [...DONE, 403, 404, 405] });
    if (status === 403 || status === 405) await this.#checkGone(name);
  }
}
