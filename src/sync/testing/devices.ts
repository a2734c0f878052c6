import { base64 } from "@scure/base";
import { compareText } from "../../json.ts";
import { formLogin } from "../../login/testing/records.ts";
import { randomBytes } from "../../vault/crypto/cipher.ts";
import { Items } from "../../vault/records/items.ts";
import { Logins } from "../../vault/records/logins.ts";
import { Records } from "../../vault/records/records.ts";
import { memoryStorage } from "../../vault/testing/vaults.ts";
import { Vault } from "../../vault/vault.ts";
import { Syncer } from "../syncer.ts";
import { MemoryFolder } from "./memory-folder.ts";

export const PASSWORD = "violet anchor 12 meadows";
export const SERVER = {
  url: "https://dav.example/vault/",
  username: "sync-account",
  password: "server secret",
};

/** Text that does not compress. */
export const noise = (bytes) => base64.encode(randomBytes(bytes));

/** An install of Keystile, on a clock that the test sets. */
export class Device {
  storage = memoryStorage();
  time = 1_700_000_000_000;
  /** As when this device reaches the folder through a proxy that refuses MOVE. */
  cannotRename = false;
  /** Runs in place of each request: `(method, send, ...arguments)`. */
  intercept = (_method, send) => send();

  constructor(folder) {
    this.folder = folder;
    this.restart();
  }

  /** Forgets all that was in memory, as a crash does. */
  restart() {
    const dataKey = this.vault?.dataKey;
    this.vault?.close();
    this.vault = new Vault({ ...this.storage, now: () => this.time++ });
    if (dataKey) this.vault.resume(dataKey);
    this.logins = new Logins(this.vault);
    this.items = new Items(this.vault);
    this.records = new Records(this.vault);
    const request = (method) => [
      method,
      (...given) =>
        this.intercept(
          method,
          (...other) => this.folder[method](...(other.length ? other : given)),
          ...given,
        ),
    ];
    const transport = Object.fromEntries(["list", "get", "put", "move", "remove"].map(request));
    Object.defineProperty(transport, "cannotRename", { get: () => this.cannotRename });
    this.syncer = new Syncer(this.vault, { transportFor: () => transport, pause: async () => undefined });
  }

  async connect(password = PASSWORD) {
    const connected = await this.syncer.connect(SERVER, password);
    await this.sync();
    return connected;
  }

  sync() {
    return this.syncer.sync();
  }

  async repair() {
    await this.syncer.repair();
    await this.sync();
  }

  add(fields) {
    return this.logins.add(formLogin(fields));
  }

  async all() {
    return (await this.logins.list()).sort((a, b) => compareText(a.id, b.id));
  }

  async trash() {
    return (await this.vault.read((reader) => reader.deletedEntries())).flatMap(({ trash }) => trash ?? []);
  }

  entry(id) {
    return this.vault.read((reader) => reader.entry(id));
  }

  /** Runs `task` just before, or just after, this device's next request of one kind. */
  once(when, kind, task) {
    const usual = this.intercept;
    this.intercept = async (method, send, ...given) => {
      if (method !== kind) return usual(method, send, ...given);
      this.intercept = usual;
      if (when === "before") await task();
      const result = await send();
      if (when === "after") await task();
      return result;
    };
  }
}

export async function withVault(folder, password = PASSWORD) {
  const device = new Device(folder);
  await device.vault.create(password);
  return device;
}

export async function joined(folder, password = PASSWORD) {
  const device = new Device(folder);
  await device.connect(password);
  return device;
}

/** Two devices that share one login. */
export async function pair(fields) {
  const folder = new MemoryFolder();
  const a = await withVault(folder);
  const { id } = await a.add(fields);
  await a.connect();
  const b = await joined(folder);
  await a.sync();
  return { folder, a, b, id };
}

/** Both devices read the folder before either has written to it. */
export async function race(a, b) {
  a.once("before", "put", () => b.sync());
  await a.sync();
}

/** Syncs each device in turn, twice, so that all have heard from all. */
export async function settle(...devices) {
  for (const device of [...devices, ...devices]) await device.sync();
}
