import { Items } from "./records/items.ts";
import { Logins } from "./records/logins.ts";
import { Vault, type VaultOptions, type VaultState } from "./vault.ts";

export type LoginStoreOptions = VaultOptions;

/** An encrypted store of logins over any IndexedDB. */
export class LoginStore extends Logins {
  /** Notes, accounts, cards, identities and passkeys. */
  readonly items: Items;
  readonly #vault: Vault;

  constructor(options: LoginStoreOptions = {}) {
    const vault = new Vault(options);
    super(vault);
    this.#vault = vault;
    this.items = new Items(vault);
  }

  /** The content of one of a record's attachments. */
  async readAttachment({ digest }: { digest: string }): Promise<Uint8Array> {
    return this.#vault.files.read(digest);
  }

  state(): Promise<VaultState> {
    return this.#vault.state();
  }

  /** Makes the vault and unlocks it. The recovery key is not stored, and cannot be shown again. */
  create(password: string): Promise<{ recoveryKey: string }> {
    return this.#vault.create(password);
  }

  unlock(password: string): Promise<void> {
    return this.#vault.unlock(password);
  }

  lock(): void {
    this.#vault.lock();
  }

  changePassword(password: string, newPassword: string): Promise<void> {
    return this.#vault.changePassword(password, newPassword);
  }

  resetPassword(recoveryKey: string, newPassword: string): Promise<void> {
    return this.#vault.resetPassword(recoveryKey, newPassword);
  }

  /** Reads everything and counts the stored parts that are damaged or lost. */
  countDamage(): Promise<number> {
    return this.#vault.damage({ readAll: true });
  }

  /** Locks, and lets go of the database. */
  close(): void {
    this.#vault.close();
  }
}
