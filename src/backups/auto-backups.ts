import { KeystileError } from "../errors.ts";
import { createQueue } from "../queue.ts";
import type { Vault } from "../vault/vault.ts";
import { lookFor } from "./destinations.ts";
import { BackupError } from "./errors.ts";
import { deriveBackupKey, type Argon2Cost } from "../formats/kdbx/backup-key.ts";
import { runBackups, type Outside } from "./run.ts";
import { dueAt, readState, updateState, type BackupState, type DatedKey, type Progress } from "./state.ts";
import { copyAt, statusOf, type AutoBackupStatus } from "./status.ts";

/** Automatic backups for one vault, which must be unlocked. The caller keeps the time: see `nextRunAt`. */
export class AutoBackups {
  readonly #vault: Vault;
  readonly #outside: Outside;
  readonly #cost: Argon2Cost | undefined;
  readonly #inTurn = createQueue();
  #writes = 0;

  constructor(vault: Vault, outside: Outside, cost?: Argon2Cost) {
    this.#vault = vault;
    this.#outside = outside;
    this.#cost = cost;
  }

  async #passwordSetAt(): Promise<number | undefined> {
    return (await this.#vault.read((reader) => reader.passwordKey()))?.setAt;
  }

  async status(): Promise<AutoBackupStatus> {
    const [state, passwordStamp, passwordSetAt, syncUrl] = await Promise.all([
      readState(this.#vault),
      this.#vault.passwordStamp(),
      this.#passwordSetAt(),
      this.#outside.syncUrl(),
    ]);
    const files = await lookFor(state.files, await this.#outside.destinations());
    return statusOf(state, { now: this.#vault.now(), files, passwordStamp, passwordSetAt, syncUrl });
  }

  async #keyFrom(password: string, earlier: DatedKey | undefined): Promise<DatedKey> {
    // Read first: if sync brings another password meanwhile, this key is out of date and not wrongly current.
    const [passwordStamp, passwordSetAt] = [await this.#vault.passwordStamp(), await this.#passwordSetAt()];
    await this.#vault.checkPassword(password);
    // Joining a sync folder sets the primary password anew even when it is the same one.
    const again = earlier && (await deriveBackupKey(password, earlier.cost, earlier.salt));
    if (earlier && again?.stretched === earlier.stretched) return { ...earlier, passwordStamp };
    const key = await deriveBackupKey(password, this.#cost);
    return { ...key, passwordStamp, passwordSetAt: passwordSetAt ?? this.#vault.now() };
  }

  async #setKey(password: string, earlier: DatedKey | undefined): Promise<void> {
    const key = await this.#keyFrom(password, earlier);
    const changedAt = this.#vault.now();
    await updateState(this.#vault, ({ copy }) =>
      key.salt === earlier?.salt
        ? { key }
        : { key, disk: { changedAt }, copy: copy && { url: copy.url, changedAt } },
    );
  }

  turnOn(password: string): Promise<void> {
    return this.#inTurn(async () => this.#setKey(password, (await readState(this.#vault)).key));
  }

  /** The files stay, and so does the copy on the server. */
  turnOff(): Promise<void> {
    return this.#inTurn(async () => {
      await updateState(this.#vault, () => ({ key: undefined, disk: {}, copy: undefined }));
    });
  }

  async #outdatedKey(): Promise<DatedKey | undefined> {
    const { key } = await readState(this.#vault);
    return key && key.passwordStamp !== (await this.#vault.passwordStamp()) ? key : undefined;
  }

  /** Call whenever the primary password is at hand. Resolves to true if backups were waiting for it. */
  async followPassword(password: string): Promise<boolean> {
    // Asked before taking a turn, so that unlocking never waits for a backup.
    if (!(await this.#outdatedKey())) return false;
    await this.#inTurn(async () => {
      const outdated = await this.#outdatedKey();
      if (outdated) await this.#setKey(password, outdated);
    });
    return true;
  }

  /** Turning it off deletes the copy, which would otherwise grow old unnoticed. */
  keepCopy(isWanted: boolean): Promise<void> {
    return this.#inTurn(async () => {
      const [{ key }, url] = [await readState(this.#vault), await this.#outside.syncUrl()];
      if (!key) throw new BackupError("BackupsOff");
      if (url === undefined) throw new KeystileError("SyncOff", "Sync is off.");
      await updateState(this.#vault, () => ({
        copy: isWanted ? { url, changedAt: this.#vault.now() } : undefined,
      }));
      if (!isWanted) await this.#outside.removeCopy();
    });
  }

  /** Call after any write to a record. Only the first after a backup costs a write of its own. */
  async noteWrite(): Promise<void> {
    this.#writes++;
    const isUnaware = (progress?: Progress) => progress && progress.changedAt === undefined;
    const { key, disk, copy } = await readState(this.#vault);
    if (!key || !(isUnaware(disk) || isUnaware(copy))) return;
    const noted = <T extends Progress>(progress: T): T => ({ changedAt: this.#vault.now(), ...progress });
    await updateState(this.#vault, ({ disk, copy }) => ({ disk: noted(disk), copy: copy && noted(copy) }));
  }

  async #dueTimes(state: BackupState): Promise<{ disk: number; copy: number }> {
    const copy = state.copy && copyAt(state, await this.#outside.syncUrl());
    const now = this.#vault.now();
    return { disk: dueAt(state.disk, now), copy: dueAt(copy, now) };
  }

  /** When to call `run`, or `null` while there is nothing to wait for. */
  async nextRunAt(): Promise<number | null> {
    const state = await readState(this.#vault);
    if (!state.key || state.key.passwordStamp !== (await this.#vault.passwordStamp())) return null;
    const { disk, copy } = await this.#dueTimes(state);
    return Math.min(disk, copy) === Infinity ? null : Math.min(disk, copy);
  }

  /** Does what is due, or with `isForced` everything. A failure to save is not thrown: the status shows it. */
  run({ isForced = false } = {}): Promise<void> {
    return this.#inTurn(async () => {
      const state = await readState(this.#vault);
      const { key } = state;
      if (!key) throw new BackupError("BackupsOff");
      // The old password may have been changed because it leaked, so nothing new is written under it.
      if (await this.#outdatedKey()) throw new BackupError("BackupNeedsPassword");

      const due = await this.#dueTimes(state);
      const hasCopy = copyAt(state, await this.#outside.syncUrl()) !== undefined;
      const targets = (hasCopy ? (["disk", "copy"] as const) : (["disk"] as const)).filter(
        (target) => isForced || due[target] <= this.#vault.now(),
      );
      const writes = this.#writes;
      const isOvertaken = () => this.#writes !== writes;
      if (targets.length > 0)
        await runBackups(
          { vault: this.#vault, outside: this.#outside, key, isForced, isOvertaken },
          state,
          targets,
        );
    });
  }
}
