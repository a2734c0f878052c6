import { base64 } from "@scure/base";
import { KeystileError } from "../../errors.ts";
import { createQueue } from "../../queue.ts";
import { cipherKey, seal, unseal, type Bytes } from "./cipher.ts";
import { VaultError } from "../errors.ts";
import { derivePasswordKey, type KdfParameters } from "./password-key.ts";
import { PASSWORD_EVERY_DAYS, PIN_MIN_LENGTH, PIN_TRIES } from "./quick-unlock-rules.ts";
import type { Vault } from "../vault.ts";

/** The data key, sealed under a secret other than the primary password. */
interface WrappedKey {
  sealed: string;
  /** The vault's `passwordStamp` when this was made. With any other, it is void. */
  passwordStamp: string;
  passwordTypedAt: number;
}

export interface PinKey extends WrappedKey {
  kdf: KdfParameters;
  triesLeft: number;
}

/** What makes an authenticator give the same secret again, through WebAuthn's PRF. Bytes are in base64. */
export interface DeviceCredential {
  id: string;
  transports: string[];
  input: string;
}

export interface DeviceKey extends WrappedKey {
  credential: DeviceCredential;
}

export interface Keeper<T> {
  get(): Promise<T | undefined>;
  /** `undefined` removes it. */
  set(value: T | undefined): Promise<void>;
}

export interface QuickUnlockStatus {
  /** 0 when there is no PIN. */
  pinTriesLeft: number;
  device: DeviceCredential | null;
  /** Neither works until the primary password has been typed again. */
  isPasswordDue: boolean;
}

const MESSAGES = {
  ShortPin: `A PIN needs at least ${PIN_MIN_LENGTH} characters.`,
  WrongPin: "The PIN is wrong.",
  LastWrongPin: "The PIN is wrong, and has been turned off.",
  WrongDevice: "The device's secret does not open this vault.",
  NoQuickUnlock: "This way of unlocking is not set up.",
  PasswordDue: "It is time to type the primary password again.",
};
const refusal = (code: keyof typeof MESSAGES) => new KeystileError(code, MESSAGES[code]);

const PURPOSE = "keystile/quick-unlock";
const PASSWORD_EVERY_MS = PASSWORD_EVERY_DAYS * 24 * 60 * 60 * 1000;

const pinSecret = async (pin: string, kdf?: KdfParameters) => {
  const key = await derivePasswordKey(pin, kdf);
  return { kdf: key.kdf, secret: base64.decode(key.secret) };
};

const unwrap = async ({ sealed, passwordStamp }: WrappedKey, secret: Uint8Array) =>
  unseal(await cipherKey(secret, PURPOSE), passwordStamp, base64.decode(sealed) as Bytes);

/** Opens the vault with a PIN or an authenticator. Its operations take turns, so no two tries share one count. */
export class QuickUnlock {
  readonly #vault: Vault;
  readonly #pin: Keeper<PinKey>;
  readonly #device: Keeper<DeviceKey>;
  readonly #inTurn = createQueue();

  /** A PIN can be guessed by whoever has its key, so `pin` must never write to a disk. */
  constructor(vault: Vault, keepers: { pin: Keeper<PinKey>; device: Keeper<DeviceKey> }) {
    this.#vault = vault;
    this.#pin = keepers.pin;
    this.#device = keepers.device;
  }

  /** Erases a key that was made for another vault, or under an earlier primary password. */
  async #valid<T extends WrappedKey>(keeper: Keeper<T>): Promise<T | undefined> {
    const key = await keeper.get();
    if (!key || key.passwordStamp === (await this.#vault.passwordStamp())) return key;
    await keeper.set(undefined);
    return undefined;
  }

  async #validPin(): Promise<PinKey | undefined> {
    const key = await this.#valid(this.#pin);
    if (key?.triesLeft !== 0) return key;
    // The last try was cut short.
    await this.#pin.set(undefined);
    return undefined;
  }

  #isDue({ passwordTypedAt }: WrappedKey): boolean {
    // A clock that was set far back must not put the day off for ever.
    return Math.abs(this.#vault.now() - passwordTypedAt) >= PASSWORD_EVERY_MS;
  }

  #usable<T extends WrappedKey>(key: T | undefined): T {
    if (!key) throw refusal("NoQuickUnlock");
    if (this.#isDue(key)) throw refusal("PasswordDue");
    return key;
  }

  /** Asks for the password, so that whoever finds the vault open cannot give themselves a way back in. */
  async #wrap(password: string, secret: Uint8Array): Promise<WrappedKey> {
    const passwordStamp = await this.#vault.passwordStamp();
    await this.#vault.checkPassword(password);
    const { dataKey } = this.#vault;
    if (!dataKey) throw new VaultError("Locked");
    const sealed = await seal(await cipherKey(secret, PURPOSE), passwordStamp, dataKey);
    return { sealed: base64.encode(sealed), passwordStamp, passwordTypedAt: this.#vault.now() };
  }

  async #notePasswordTyped(): Promise<void> {
    const passwordTypedAt = this.#vault.now();
    const [pin, device] = await Promise.all([this.#validPin(), this.#valid(this.#device)]);
    if (pin) await this.#pin.set({ ...pin, passwordTypedAt, triesLeft: PIN_TRIES });
    if (device) await this.#device.set({ ...device, passwordTypedAt });
  }

  notePasswordTyped(): Promise<void> {
    return this.#inTurn(() => this.#notePasswordTyped());
  }

  status(): Promise<QuickUnlockStatus> {
    return this.#inTurn(async () => {
      const [pin, device] = await Promise.all([this.#validPin(), this.#valid(this.#device)]);
      return {
        pinTriesLeft: pin?.triesLeft ?? 0,
        device: device?.credential ?? null,
        isPasswordDue: [pin, device].some((key) => key && this.#isDue(key)),
      };
    });
  }

  setPin(password: string, pin: string): Promise<void> {
    return this.#inTurn(async () => {
      if ([...pin].length < PIN_MIN_LENGTH) throw refusal("ShortPin");
      const { kdf, secret } = await pinSecret(pin);
      await this.#pin.set({ ...(await this.#wrap(password, secret)), kdf, triesLeft: PIN_TRIES });
      await this.#notePasswordTyped();
    });
  }

  removePin(): Promise<void> {
    return this.#inTurn(() => this.#pin.set(undefined));
  }

  unlockWithPin(pin: string): Promise<void> {
    return this.#inTurn(async () => {
      const key = this.#usable(await this.#validPin());
      if (!pin) throw refusal("ShortPin");
      // Counted before it is checked, so that stopping the worker halfway wins no try.
      const triesLeft = key.triesLeft - 1;
      await this.#pin.set({ ...key, triesLeft });
      const dataKey = await unwrap(key, (await pinSecret(pin, key.kdf)).secret);
      if (dataKey) {
        await this.#pin.set({ ...key, triesLeft: PIN_TRIES });
        return this.#vault.unlockQuickly(dataKey);
      }
      if (triesLeft > 0) throw refusal("WrongPin");
      await this.#pin.set(undefined);
      throw refusal("LastWrongPin");
    });
  }

  setDevice(password: string, credential: DeviceCredential, secret: Uint8Array): Promise<void> {
    return this.#inTurn(async () => {
      await this.#device.set({ ...(await this.#wrap(password, secret)), credential });
      await this.#notePasswordTyped();
    });
  }

  removeDevice(): Promise<void> {
    return this.#inTurn(() => this.#device.set(undefined));
  }

  unlockWithDevice(secret: Uint8Array): Promise<void> {
    return this.#inTurn(async () => {
      const dataKey = await unwrap(this.#usable(await this.#valid(this.#device)), secret);
      if (!dataKey) throw refusal("WrongDevice");
      this.#vault.unlockQuickly(dataKey);
    });
  }
}
