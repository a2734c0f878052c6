import { sameJson } from "../json.ts";
import { createQueue } from "../queue.ts";
import { summaryOf, type Summary } from "../record/summary.ts";
import { recordsOf } from "../vault/records/entry.ts";
import type { Bytes } from "../vault/crypto/cipher.ts";
import { UNGUARDED, type Vault } from "../vault/vault.ts";
import { SYNC_DOCUMENT } from "../vault/sync-document.ts";
import { sleep } from "../waiting.ts";
import { connect, unlockFor, type Connected } from "./connect.ts";
import { retrying, type Context } from "./context.ts";
import { copyName } from "./folder/names.ts";
import { publishCopy } from "./folder/publish.ts";
import { repairFolder } from "./repair.ts";
import { runRound } from "./round.ts";
import { readState, storedState } from "./state.ts";
import type { Server, Transport } from "./transport.ts";
import { folderUrl } from "./webdav/address.ts";
import { ServerSession, WebDav } from "./webdav/webdav.ts";

export interface SyncerOptions {
  /** Defaults to WebDAV. */
  transportFor?: (server: Server, signal: AbortSignal) => Transport;
  pause?: Context["pause"];
  /** Throws if nothing may be sent now. Connecting does not ask it, since there the user has just agreed. */
  checkAllowed?: () => Promise<void>;
}

export interface SyncDetails {
  url: string;
  username: string;
  lastSyncAt: number | null;
  /** False until another device has joined, which after a mistyped address none will. */
  hasOtherDevices: boolean;
  /** How many incoming records were beyond repair. */
  setAside: number;
  /** When a primary password changed on another device arrived. */
  passwordAdoptedAt: number | null;
  /** The stored records that cannot be synced. The rest are. */
  heldBack: Summary[];
  /** How many records from a backup went to the trash, because other devices had deleted them since. */
  deletedSinceBackup: number;
}

/** Without a password, the one saved for the same address is used. */
type GivenServer = Omit<Server, "password"> & { password?: string };

/** Sync for one vault. Its operations run one at a time, and none holds up the vault while on the network. */
export class Syncer {
  readonly #vault: Vault;
  readonly #options: SyncerOptions;
  readonly #enqueue = createQueue();
  #running = new AbortController();
  #nextRound: Promise<void> | undefined;
  #isCommitting = false;
  #last: { server: Server; session: ServerSession } | undefined;

  constructor(vault: Vault, options: SyncerOptions = {}) {
    this.#vault = vault;
    this.#options = options;
    // It holds the server's password.
    vault.subscribe(() => {
      if (!vault.dataKey) this.#last = undefined;
    });
  }

  /** True while the vault announces a write that sync made itself. */
  get isCommitting(): boolean {
    return this.#isCommitting;
  }

  readonly #write: Context["write"] = async (work) => {
    try {
      return await this.#vault.write((writer) => {
        this.#isCommitting = true;
        return work(writer);
      }, UNGUARDED);
    } finally {
      this.#isCommitting = false;
    }
  };

  #sessionFor(server: Server): ServerSession {
    if (!this.#last || !sameJson(this.#last.server, server))
      this.#last = { server, session: new ServerSession(server) };
    return this.#last.session;
  }

  #contextFor(server: Server): Context {
    this.#running = new AbortController();
    const { signal } = this.#running;
    const { transportFor, pause = sleep } = this.#options;
    const transport =
      transportFor?.(server, signal) ?? new WebDav(server, { signal, pause }, this.#sessionFor(server));
    return { vault: this.#vault, write: this.#write, transport, pause };
  }

  async #connectedContext(): Promise<Context> {
    const { server } = await this.#vault.read(storedState);
    await this.#options.checkAllowed?.();
    return this.#contextFor(server);
  }

  /** Adds whether the server asks for Digest authentication, which its first answer shows. */
  async #withAuthScheme(server: Server): Promise<Server> {
    if (this.#options.transportFor) return server;
    this.#last = undefined;
    const context = this.#contextFor(server);
    await retrying(context, () => context.transport.list());
    return this.#sessionFor(server).account.usesDigest ? { ...server, usesDigest: true } : server;
  }

  /** `null` while sync is off. */
  async details(): Promise<SyncDetails | null> {
    const state = await this.#vault.read(readState);
    if (!state) return null;
    const {
      server,
      devices,
      deviceKey,
      lastSyncAt = null,
      setAside,
      passwordAdoptedAt = null,
      deletedSinceBackup = 0,
    } = state;
    const heldBack = await this.#vault.read((reader) => reader.entries(state.heldBack ?? []));
    return {
      url: server.url,
      username: server.username,
      lastSyncAt,
      hasOtherDevices: devices.some((device) => device !== deviceKey.publicKey),
      setAside: setAside.length,
      passwordAdoptedAt,
      heldBack: recordsOf(heldBack).map(summaryOf),
      deletedSinceBackup,
    };
  }

  /** Starts an empty folder, or joins the vault in it and merges its logins in. Follow it with `sync`. */
  connect(given: GivenServer, primaryPassword: string, { joinOnly = false } = {}): Promise<Connected> {
    return this.#enqueue(async () => {
      const url = folderUrl(given.url);
      await unlockFor(this.#vault, primaryPassword);
      const known = this.#vault.dataKey ? await this.#vault.read(readState) : undefined;
      const password = given.password ?? (known?.server.url === url ? known.server.password : "");
      const server = await this.#withAuthScheme({ url, username: given.username, password });
      return connect(this.#contextFor(server), { server, primaryPassword, joinOnly }, known);
    });
  }

  /** Resolves when a round that began after the call has finished. Callers that wait share one. */
  sync(): Promise<void> {
    this.#nextRound ??= this.#enqueue(async () => {
      this.#nextRound = undefined;
      await runRound(await this.#connectedContext());
    });
    return this.#nextRound;
  }

  /** Repairs an altered, rolled-back or emptied folder from this device's copy. Follow it with `sync`. */
  repair(): Promise<void> {
    return this.#enqueue(async () => {
      const state = await this.#vault.read(storedState);
      const context = await this.#connectedContext();
      await retrying(context, () => repairFolder(context, state));
    });
  }

  #inFolder<T>(work: (transport: Transport) => Promise<T>): Promise<T> {
    return this.#enqueue(async () => {
      const context = await this.#connectedContext();
      return retrying(context, () => work(context.transport));
    });
  }

  /** Keeps a KDBX file in the folder. It replaces the one of that name only once it has been read back. */
  writeCopy(name: string, content: Bytes): Promise<void> {
    return this.#inFolder((transport) => publishCopy(transport, copyName(name), content));
  }

  /** `null` when there is none. */
  readCopy(name: string, maxBytes: number): Promise<Bytes | null> {
    return this.#inFolder((transport) => transport.get(copyName(name), maxBytes));
  }

  removeCopy(name: string): Promise<void> {
    return this.#inFolder((transport) => transport.remove(copyName(name)));
  }

  /** Forgets the server and the keys. The logins stay here and in the folder. */
  disconnect(): Promise<void> {
    this.#running.abort();
    this.#last = undefined;
    return this.#enqueue(() => this.#write((writer) => writer.setDocument(SYNC_DOCUMENT, undefined)));
  }

  /** Clears the notices in `details`, which the user has seen. */
  dismissNotices(): Promise<void> {
    return this.#enqueue(() =>
      this.#write(async (writer) => {
        const { passwordAdoptedAt, deletedSinceBackup, ...state } = await storedState(writer);
        await writer.setDocument(SYNC_DOCUMENT, { ...state, setAside: [] });
      }),
    );
  }
}
