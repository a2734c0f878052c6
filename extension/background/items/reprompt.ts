import { KeystileError } from "../../../src/errors.ts";
import { inBackground } from "../runtime/in-background.ts";
import { sessionValue } from "../runtime/session.ts";
import { vault } from "../vault/store.ts";

interface Guarded {
  id: string;
  reprompt?: boolean;
}

/** How long typing the primary password counts for. */
const CONFIRMED_MS = 2 * 60_000;

/** When the password was last typed to unlock the vault, and to open one record. */
const typed = sessionValue<{ unlockedAt?: number; id?: string; confirmedAt?: number }>("password-typed");

const isRecent = (time = 0) => time <= Date.now() && Date.now() - time < CONFIRMED_MS;

/** Whether the primary password must be typed before this record is shown, copied, filled or edited. */
export async function needsPassword({ id, reprompt }: Guarded): Promise<boolean> {
  if (!reprompt) return false;
  const last = await typed.get();
  return last?.id !== id || !isRecent(last.confirmedAt);
}

/** Throws `WrongPassword`, or opens that one record for a short while. */
export async function confirmPassword(id: string, password: string): Promise<void> {
  await vault.checkPassword(password);
  await typed.update((last) => ({ ...last, id, confirmedAt: Date.now() }));
}

/** Passes the record on, or throws `PasswordNeeded`. */
export async function unlessGuarded<T extends Guarded>(record: T): Promise<T> {
  if (!(await needsPassword(record))) return record;
  throw new KeystileError("PasswordNeeded", "This item asks for the primary password again.");
}

/** For the public requests. A program has no one to ask, so the password that it has just unlocked with counts. */
export async function unlessGuardedFromPrograms<T extends Guarded>(record: T): Promise<T> {
  return record.reprompt && isRecent((await typed.get())?.unlockedAt) ? record : unlessGuarded(record);
}

export function listenForLockChanges(): void {
  vault.subscribe((event) => {
    if (event.type === "unlocked" && !event.isQuick) inBackground(typed.set({ unlockedAt: Date.now() }));
    if (event.type === "locked") inBackground(typed.set(undefined));
  });
}
