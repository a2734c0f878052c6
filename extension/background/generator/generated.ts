import type { GeneratedPassword } from "../../messages/secrets.ts";
import { announce } from "../runtime/announce.ts";
import { sessionValue } from "../runtime/session.ts";
import { vault } from "../vault/store.ts";

const DOCUMENT = "generated";
const KEPT = 1000;

/** Passwords on their way into the vault. They wait here while it is locked, or after a write failed. */
const waiting = sessionValue<GeneratedPassword[]>("generated");

const isSameUse = (a: GeneratedPassword, b: GeneratedPassword) =>
  a.password === b.password && a.origin === b.origin;

const withNewest = (newest: GeneratedPassword[], older: GeneratedPassword[] = []) =>
  [...newest, ...older.filter((old) => !newest.some((one) => isSameUse(one, old)))].slice(0, KEPT);

export async function storeWaiting(): Promise<void> {
  const arrivals = await waiting.get();
  if (!arrivals?.length || !vault.dataKey) return;
  await vault.write(async (writer) => {
    await writer.setDocument(DOCUMENT, withNewest(arrivals, await writer.document(DOCUMENT)));
  });
  await waiting.update((now) => now?.filter((one) => !arrivals.some((stored) => isSameUse(one, stored))));
  announce("generated");
}

/** Await this before handing a generated password to a page or the clipboard. */
export async function keepGenerated(password: string, origin: string | null): Promise<void> {
  await waiting.update((earlier) => withNewest([{ password, origin, time: Date.now() }], earlier));
  await storeWaiting();
}

export async function listGenerated(): Promise<GeneratedPassword[]> {
  const arrivals = (await waiting.get()) ?? [];
  return withNewest(arrivals, await vault.read((reader) => reader.document(DOCUMENT)));
}

export async function clearGenerated(): Promise<void> {
  await vault.write((writer) => writer.setDocument(DOCUMENT, undefined));
  await waiting.set(undefined);
  announce("generated");
}
