import { SESSION_KEYS } from "./keys.ts";
import type { ClearingEvent, StorageArea } from "./values.ts";

export type Session = { [Name in keyof typeof SESSION_KEYS]: ReturnType<(typeof SESSION_KEYS)[Name]> };

/** The declared keys, over a storage area. Nothing is read until it is asked for. */
export const createSession = (storage: StorageArea): Session =>
  Object.fromEntries(Object.entries(SESSION_KEYS).map(([name, open]) => [name, open(storage)])) as Session;

/** Removes all that is declared to end with this event. */
export async function clearSession(session: Session, event: ClearingEvent): Promise<void> {
  const clearable = Object.values(session).filter((value) => "clearAfter" in value);
  await Promise.all(clearable.map((value) => value.clearAfter(event)));
}
