import type { GeneratedPassword } from "../../messages/secrets.ts";
import { announce } from "../runtime/announce.ts";
import { openSecret, sealSecret, type Sealed } from "../runtime/secrets.ts";
import { sessionValue } from "../runtime/session.ts";
import { vault } from "../vault/store.ts";

const DOCUMENT = "generated";
const KEPT = 1000;

/** Passwords on their way into the vault. They wait here while it is locked, or after a write failed. */
const waiting = sessionValue<Sealed<GeneratedPassword>[]>("generated");

async function opened(sealed: Sealed<GeneratedPassword>[] = []): Promise<GeneratedPassword[]> {
  return (await Promise.all(sealed.map(openSecret))).filter((one) => !!one);
}

const isSameUse = (a: GeneratedPassword, b: GeneratedPassword) =>
  a.password === b.password && a.origin === b.origin;

const withNewest = (newest: GeneratedPassword[], older: GeneratedPassword[] = []) =>
  [...newest, ...older]
    .filter((one) => (newest.find((first) => isSameUse(first, one)) ?? one) === one)
    .slice(0, KEPT);

export async function storeWaiting(): Promise<void> {
  const sealed = await waiting.get();
  if (!sealed?.length || !vault.dataKey) return;
  const arrivals = await opened(sealed);
  await vault.write(async (writer) => {
    await writer.setDocument(DOCUMENT, withNewest(arrivals, await writer.document(DOCUMENT)));
  });
  await waiting.update((now) => now?.filter((one) => !sealed.includes(one)));
  announce("generated");
}

/** Await this before handing a generated password to a page or the clipboard. */
export async function keepGenerated(password: string, origin: string | null): Promise<void> {
  const sealed = await sealSecret({ password, origin, time: Date.now() });
  await waiting.update((earlier = []) => [sealed, ...earlier].slice(0, KEPT));
  await storeWaiting();
}

export async function listGenerated(): Promise<GeneratedPassword[]> {
  const arrivals = await opened(await waiting.get());
  return withNewest(arrivals, await vault.read((reader) => reader.document(DOCUMENT)));
}

export async function clearGenerated(): Promise<void> {
  await vault.write((writer) => writer.setDocument(DOCUMENT, undefined));
  await waiting.set(undefined);
  announce("generated");
}
