import { hasCode } from "../../errors.ts";
import { emptyTrash, restoreRecords } from "../../vault/records/trash.ts";
import { SyncError } from "../errors.ts";
import { joined, noise, PASSWORD } from "./devices.ts";
import { MemoryFolder } from "./memory-folder.ts";

const DAY = 86_400_000;
const CLOCK_ERRORS = [0, 0, 3000, -400 * DAY, 30 * DAY];
/** Logins on these sites are never deleted or renamed, so their uses must add up exactly. */
const LASTING_SITES = ["https://bank.example", "https://mail.example"];
const SITES = [...LASTING_SITES, "https://shop.example", "https://forum.example"];
/** All that a round may fail with on an honest server. Anything else is a false alarm. */
const PASSING_FAULTS = ["SyncOffline", "SyncBusy", "SyncUploadDamaged", "Locked"];

/** Mulberry32. */
export function seededRandom(seed) {
  return () => {
    seed = (seed + 0x6d2b79f5) | 0;
    let bits = Math.imul(seed ^ (seed >>> 15), 1 | seed);
    bits = (bits + Math.imul(bits ^ (bits >>> 7), 61 | bits)) ^ bits;
    return ((bits ^ (bits >>> 14)) >>> 0) / 2 ** 32;
  };
}

export const secretsIn = (value) => JSON.stringify(value ?? "").match(/secret-\d+-/g) ?? [];

/** Five devices whose requests reach the folder one at a time, in an order and with faults that the seed decides. */
export class Simulation {
  folder = new MemoryFolder();
  devices = [];
  /** Every password, note and code secret that no user has knowingly replaced or deleted. */
  owed = new Set();
  uses = Object.fromEntries(LASTING_SITES.map((site) => [site, 0]));
  primaryPasswords = [PASSWORD];
  #random;
  #secrets = 0;
  /** For each device in a round, its request that has not yet reached the server. */
  #waiting = new Map();
  #onPause;
  /** Requests that failed for the sender, and are still on their way. */
  #late = [];

  /** The first `withoutRenaming` devices cannot rename. */
  static async start(random, withoutRenaming = 0) {
    const simulation = new Simulation();
    simulation.#random = random;
    for (const error of CLOCK_ERRORS) {
      const device = await joined(simulation.folder);
      device.time += error;
      device.cannotRename = simulation.devices.length < withoutRenaming;
      simulation.devices.push(device);
    }
    return simulation;
  }

  #pick(items) {
    return items[Math.floor(this.#random() * items.length)];
  }

  #secret() {
    const secret = `secret-${++this.#secrets}-`;
    this.owed.add(secret);
    return secret;
  }

  #forgive(value) {
    for (const secret of secretsIn(value)) this.owed.delete(secret);
  }

  async #add(device) {
    const origin = this.#pick(SITES);
    const timesUsed = this.#pick([0, 2]);
    const login = await device.add({
      origin,
      username: this.#pick(["reader", "writer"]),
      password: `secret-${++this.#secrets}-`,
      timesUsed,
    });
    this.owed.add(login.password);
    if (origin in this.uses) this.uses[origin] += timesUsed;
  }

  async #change(device, login) {
    const { logins } = device;
    const replace = (field, value) => {
      this.#forgive(login[field]);
      if (field === "history") this.#forgive(login.changeLog);
      return logins.update(login.id, { [field]: value });
    };
    const use = async () => {
      await logins.touch(login.id);
      if (login.origin in this.uses) this.uses[login.origin]++;
    };
    const remove = () => {
      this.#forgive(login);
      return logins.remove(login.id);
    };
    const newPassword = () => logins.update(login.id, { password: this.#secret() });
    const anywhere = [
      use,
      use,
      newPassword,
      newPassword,
      () => replace("notes", this.#secret()),
      () => replace("totp", this.#secret()),
      () => replace(this.#pick(["notes", "customFields", "history"]), null),
      // Large enough to fill a device's last file, and soon to crowd the folder.
      () => logins.update(login.id, { attachment: noise(20_000) }),
    ];
    const passing = [
      remove,
      remove,
      () => logins.update(login.id, { username: this.#pick(["reader", "writer", "editor"]) }),
      () =>
        logins.update(
          login.id,
          this.#pick([{ httpRealm: "Staff" }, { formActionOrigin: "", usernameField: "user" }]),
        ),
    ];
    await this.#pick(login.origin in this.uses ? anywhere : [...anywhere, ...passing])();
  }

  async #edit(device) {
    const login = this.#pick(await device.all());
    const trashed = this.#pick((await device.trash()).map(({ id }) => id).sort());
    const roll = this.#random();
    try {
      if (roll < 0.2 || !login) await this.#add(device);
      else if (roll < 0.26 && trashed) await restoreRecords(device.vault, [trashed]);
      else if (roll < 0.3) await emptyTrash(device.vault);
      else if (roll < 0.32) await this.#changePrimaryPassword(device);
      else await this.#change(device, login);
    } catch (error) {
      if (!hasCode(error, "DuplicateLogin")) throw error;
    }
  }

  /** The primary passwords that open this device's vault. */
  async passwordsOf(device) {
    const opens = (password) =>
      device.vault.checkPassword(password).then(
        () => [password],
        () => [],
      );
    return (await Promise.all(this.primaryPasswords.map(opens))).flat();
  }

  async #changePrimaryPassword(device) {
    const [current] = await this.passwordsOf(device);
    this.primaryPasswords.push(`primary ${this.primaryPasswords.length}`);
    await device.vault.changePassword(current, this.primaryPasswords.at(-1));
  }

  /** Lets a device run until its next request, or the end of its round. */
  #run(resume) {
    return new Promise((resolve, reject) => {
      this.#onPause = (error) => (error ? reject(error) : resolve());
      resume();
    });
  }

  #startRound(device) {
    device.intercept = (method, send, ...given) =>
      new Promise((resolve, reject) => {
        this.#waiting.set(device, { method, send, given, resolve, reject });
        this.#onPause();
      });
    const ended = (error) =>
      this.#onPause(PASSING_FAULTS.some((code) => hasCode(error, code)) ? undefined : error);
    const round = () => (this.#random() < 0.02 ? device.repair() : device.sync());
    return this.#run(() => round().then(ended, ended));
  }

  async #deliver(device, faultRate) {
    const { method, send, given, resolve, reject } = this.#waiting.get(device);
    this.#waiting.delete(device);
    const fault =
      this.#random() < faultRate &&
      this.#pick(["request lost", "reply lost", "late", "torn", "crash before", "crash after"]);
    let reply;
    if (fault === "late") this.#late.push(send);
    else if (fault === "torn" && method === "put") await send(given[0], given[1].slice(0, 100));
    else if (fault !== "request lost" && fault !== "crash before") reply = await send();

    // A crashed round is never resumed, so it cleans nothing up.
    if (fault && fault.startsWith("crash")) device.restart();
    else
      await this.#run(() =>
        fault && fault !== "torn" ? reject(new SyncError("SyncOffline")) : resolve(reply),
      );
  }

  async step() {
    const device = this.#pick(this.devices);
    const roll = this.#random();
    for (const each of this.devices) each.time += 1000;
    if (roll < 0.17) await this.#edit(device);
    else if (roll < 0.19) await this.#late.shift()?.();
    else if (this.#waiting.has(device)) await this.#deliver(device, 0.05);
    else if (roll < 0.7) await this.#startRound(device);
  }

  /** Lets the rounds under way finish on a network that works. */
  async calm() {
    for (const send of this.#late.splice(0)) await send();
    for (const device of this.devices) {
      while (this.#waiting.has(device)) await this.#deliver(device, 0);
      device.intercept = (_method, send) => send();
    }
  }
}
