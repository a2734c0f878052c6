import { KeystileError } from "../../../src/errors.ts";
import { inBackground } from "../runtime/in-background.ts";
import type { Vault } from "../../../src/vault/vault.ts";
import type { Session } from "../session/session.ts";

interface Guarded {
  id: string;
  reprompt?: boolean;
}

/** How long typing the primary password counts for. */
const CONFIRMED_MS = 2 * 60_000;

const isRecent = (time = 0) => time <= Date.now() && Date.now() - time < CONFIRMED_MS;

export type Reprompt = ReturnType<typeof createReprompt>;

/** Guards the records that ask for the primary password again. */
export function createReprompt(vault: Vault, { passwordTyped: typed }: Session) {
  /** Whether the primary password must be typed before this record is shown, copied, filled or edited. */
  async function needsPassword({ id, reprompt }: Guarded): Promise<boolean> {
    if (!reprompt) return false;
    const last = await typed.get();
    return last?.id !== id || !isRecent(last.confirmedAt);
  }

  /** Throws `WrongPassword`, or opens that one record for a short while. */
  async function confirmPassword(id: string, password: string): Promise<void> {
    await vault.checkPassword(password);
    await typed.update((last) => ({ ...last, id, confirmedAt: Date.now() }));
  }

  /** Passes the record on, or throws `PasswordNeeded`. */
  async function unlessGuarded<T extends Guarded>(record: T): Promise<T> {
    if (!(await needsPassword(record))) return record;
    throw new KeystileError("PasswordNeeded", "This item asks for the primary password again.");
  }

  /** For the public requests. A program has no one to ask, so the password that it has just unlocked with counts. */
  async function unlessGuardedFromPrograms<T extends Guarded>(record: T): Promise<T> {
    return record.reprompt && isRecent((await typed.get())?.unlockedAt) ? record : unlessGuarded(record);
  }

  function listen(): void {
    vault.subscribe((event) => {
      if (event.type === "unlocked" && !event.isQuick) inBackground(typed.set({ unlockedAt: Date.now() }));
    });
  }

  return { needsPassword, confirmPassword, unlessGuarded, unlessGuardedFromPrograms, listen };
}
