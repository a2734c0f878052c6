import { hasCode } from "../../errors.ts";
import { utf8, type Bytes } from "../../vault/crypto/cipher.ts";
import { SyncError } from "../errors.ts";
import { newUploadName } from "../folder/names.ts";
import type { RemoteFile, Server, Transport } from "../transport.ts";
import { Account } from "./account.ts";
import { folderUrl, parentUrl, targetOf } from "./address.ts";
import { Client, failureFor, type ClientOptions } from "./client.ts";
import { LISTING_REQUEST, mayBeCut, nextPageUrl, readListing } from "./listing.ts";

const DONE = [200, 201, 204];
/** How servers say that a PUT's folder is missing. nginx says 500. */
const FOLDER_MISSING = [403, 404, 409, 500];
/** How they answer a PUT on a full disk, if not with 507: rclone says 405, or 404 for a folder that it could not make. */
const NOT_STORED = [404, 405, 409, 500];
const MAX_LISTING_BYTES = 4 * 1024 * 1024;
const MAX_LISTING_PAGES = 100;
const INDEX_PAGES = ["index.html", "index.htm", "index.php"];

/**
 * Ways to write a MOVE's `Destination`, in the order tried. A server behind a proxy may not know the address as
 * its own: some take a bare path, and Apache takes the scheme that the proxy spoke to it.
 */
const DESTINATIONS = [(url: string) => url, targetOf, (url: string) => url.replace(/^https:/, "http:")];
const MOVE_REFUSED = [400, 403, 405, 409, 501, 502];

/** What has been learned of a server. Sharing one between operations saves finding it out again. */
export class ServerSession {
  readonly account: Account;
  /** The ways to write `Destination` that have not been refused. */
  destinations = DESTINATIONS;

  constructor(server: Server) {
    this.account = new Account(server);
  }
}

export class WebDav implements Transport {
  readonly #folder: string;
  readonly #session: ServerSession;
  readonly #client: Client;
  #hasAsked = false;

  constructor(server: Server, options: ClientOptions = {}, session = new ServerSession(server)) {
    this.#folder = folderUrl(server.url);
    this.#session = session;
    this.#client = new Client(session.account, options);
  }

  get cannotRename(): boolean {
    return this.#session.destinations.length === 0;
  }

  #describe(url: string, depth: "0" | "1", accept: number[]) {
    this.#hasAsked = true;
    return this.#client.send("PROPFIND", url, {
      headers: { Depth: depth, "Content-Type": "application/xml; charset=utf-8" },
      body: utf8(LISTING_REQUEST),
      accept: [207, ...accept],
      maxBytes: MAX_LISTING_BYTES,
    });
  }

  /** Apache answers for a folder's index page in place of the folder, and a page cannot be listed. */
  async #whyUnlisted(): Promise<SyncError> {
    for (const name of INDEX_PAGES) {
      const reply = await this.#describe(this.#folder + name, "0", [404]).catch(() => null);
      if (!reply) break;
      if (reply.status === 207) return new SyncError("SyncIndexPage", "url");
    }
    return new SyncError("SyncNotWebDav");
  }

  async #entries(): Promise<RemoteFile[]> {
    const pages = new Map<string, RemoteFile[]>();
    let page: string | undefined = this.#folder;
    while (page) {
      if (pages.has(page) || pages.size === MAX_LISTING_PAGES) throw new SyncError("SyncListingCut");
      const { status, headers, content } = await this.#describe(page, "1", [404, 405]);
      if (status !== 207 && pages.size > 0) throw new SyncError("SyncListingCut");
      if (status === 404) return [];
      if (status === 405) throw await this.#whyUnlisted();
      pages.set(page, readListing(new TextDecoder().decode(content)));
      page = nextPageUrl(page, headers);
    }
    return [...pages.values()].flat();
  }

  /** A listing was whole if one more file makes it longer. */
  async #provenWhole(entries: RemoteFile[]): Promise<RemoteFile[]> {
    const probe = newUploadName("data");
    await this.put(probe, utf8("\n"));
    const again = await this.#entries().finally(() => this.#delete(probe));
    if (again.length === entries.length) throw new SyncError("SyncListingCut");
    // A shorter one is under any limit, now that another device has deleted files.
    return again.length > entries.length ? entries : again.filter(({ name }) => name !== probe);
  }

  async list(): Promise<RemoteFile[]> {
    const entries = await this.#entries();
    const whole = mayBeCut(entries) ? await this.#provenWhole(entries) : entries;
    // Pages may overlap.
    const byName = new Map(whole.map((file) => [file.name, file]));
    byName.delete("");
    return [...byName.values()];
  }

  async get(name: string, maxBytes: number): Promise<Bytes | null> {
    const download = () => this.#client.send("GET", this.#folder + name, { accept: [200, 404], maxBytes });
    const { status, content } = await download().catch((error: unknown) => {
      // A download can break off because another device deleted the file. Only asking again tells.
      if (hasCode(error, "SyncOffline")) return download();
      throw error;
    });
    return status === 404 ? null : content;
  }

  /** False when its parent is missing. */
  async #makeOneFolder(url: string): Promise<boolean> {
    // 405 means that it is there already.
    const { status } = await this.#client.send("MKCOL", url, { accept: [...DONE, 403, 404, 405, 409, 500] });
    if (status === 404 || status === 409) return false;
    if (status !== 403 && status !== 500) return true;
    // The loser gets such an answer when two devices make one folder at the same moment.
    const isThere = (await this.#describe(url, "0", [404])).status === 207;
    if (!isThere) throw failureFor(status);
    return true;
  }

  async #makeFolder(url: string): Promise<void> {
    const parent = parentUrl(url);
    if ((await this.#makeOneFolder(url)) || !parent) return;
    await this.#makeFolder(parent);
    await this.#makeOneFolder(url);
  }

  /** Whether the folder, or the nearest one around it, is a working WebDAV folder. */
  async #answersAsFolder(url: string): Promise<boolean> {
    if ((await this.#describe(url, "0", [404])).status === 207) return true;
    const parent = parentUrl(url);
    return parent ? this.#answersAsFolder(parent) : false;
  }

  async put(name: string, body: Bytes): Promise<void> {
    // A small request fetches a fresh challenge, so that the file goes up once.
    if (this.#session.account.usesDigest && !this.#hasAsked) await this.#describe(this.#folder, "0", [404]);
    const headers = { "Content-Type": "application/octet-stream" };
    const accept = [...DONE, ...FOLDER_MISSING, ...NOT_STORED];
    const put = () => this.#client.send("PUT", this.#folder + name, { headers, body, accept });
    let { status } = await put();
    if (FOLDER_MISSING.includes(status)) {
      await this.#makeFolder(this.#folder);
      ({ status } = await put());
    }
    if (DONE.includes(status)) return;
    const isFull = NOT_STORED.includes(status) && (await this.#answersAsFolder(this.#folder));
    throw isFull ? new SyncError("SyncServerFull") : failureFor(status);
  }

  /** Servers also refuse when another device has just deleted the file, which is no failure. */
  async #isGone(file: string): Promise<boolean> {
    return !(await this.list()).some(({ name }) => name === file);
  }

  async move(from: string, to: string, { replace = false } = {}): Promise<boolean> {
    const refused = new Set<string>();
    for (const spell of this.#session.destinations) {
      const destination = spell(this.#folder + to);
      if (!refused.has(destination)) {
        const { status } = await this.#client.send("MOVE", this.#folder + from, {
          headers: { Destination: destination, Overwrite: replace ? "T" : "F" },
          accept: [...DONE, 404, 412, ...MOVE_REFUSED],
        });
        if (DONE.includes(status)) return true;
        if (status === 412 || (await this.#isGone(from))) return false;
      }
      refused.add(destination);
      this.#session.destinations = this.#session.destinations.filter((other) => other !== spell);
    }
    throw new SyncError("SyncCannotRename");
  }

  async #delete(name: string): Promise<boolean> {
    const { status } = await this.#client.send("DELETE", this.#folder + name, {
      accept: [...DONE, 403, 404, 405],
    });
    return status !== 403 && status !== 405;
  }

  async remove(name: string): Promise<void> {
    if (!(await this.#delete(name)) && !(await this.#isGone(name))) throw new SyncError("SyncForbidden");
  }
}
