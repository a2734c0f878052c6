import { textsIn } from "../../../src/record/guarded.ts";
import type { GeneratedPassword, ListedPassword } from "../../messages/generator.ts";
import type { Parts } from "../parts.ts";
import type { Sealed } from "../session/sealed.ts";

const DOCUMENT = "generated";
const KEPT = 1000;

async function opened(
  { secrets }: Pick<Parts, "secrets">,
  sealed: Sealed<GeneratedPassword>[] = [],
): Promise<GeneratedPassword[]> {
  return (await Promise.all(sealed.map(secrets.open))).filter((one) => !!one);
}

const isSameUse = (a: GeneratedPassword, b: GeneratedPassword) =>
  a.password === b.password && a.origin === b.origin;

const withNewest = (newest: GeneratedPassword[], older: GeneratedPassword[] = []) =>
  [...newest, ...older]
    .filter((one) => (newest.find((first) => isSameUse(first, one)) ?? one) === one)
    .slice(0, KEPT);

export async function storeWaiting(
  parts: Pick<Parts, "vaults" | "session" | "secrets" | "announce">,
): Promise<void> {
  const { vaults, session, announce } = parts;
  const sealed = await session.unstoredPasswords.get();
  if (!sealed?.length || !vaults.isUnlocked) return;
  const arrivals = await opened(parts, sealed);
  await vaults.personal.write(async (writer) => {
    await writer.setDocument(DOCUMENT, withNewest(arrivals, await writer.document(DOCUMENT)));
  });
  await session.unstoredPasswords.update((now) => now?.filter((one) => !sealed.includes(one)));
  announce("generated");
}

/** Await this before handing a generated password to a page or the clipboard. */
export async function keepGenerated(
  parts: Pick<Parts, "vaults" | "session" | "secrets" | "announce">,
  password: string,
  origin: string | null,
): Promise<void> {
  const sealed = await parts.secrets.seal({ password, origin, time: Date.now() });
  await parts.session.unstoredPasswords.update((earlier = []) => [sealed, ...earlier].slice(0, KEPT));
  await storeWaiting(parts);
}

export async function listGenerated(
  parts: Pick<Parts, "vaults" | "session" | "secrets">,
): Promise<ListedPassword[]> {
  const arrivals = await opened(parts, await parts.session.unstoredPasswords.get());
  const all = withNewest(arrivals, await parts.vaults.personal.read((reader) => reader.document(DOCUMENT)));
  const records = all.length > 0 ? await parts.vaults.guardedRecords() : [];
  const guarded = records.map((record) => ({ id: record.id, text: textsIn(record).join("\0") }));
  return all.map(({ password, ...use }) => {
    // It may have been lengthened to suit a site, or pasted into notes.
    const guardedBy = guarded.find(({ text }) => text.includes(password))?.id;
    return guardedBy === undefined ? { ...use, password } : { ...use, guardedBy };
  });
}

export async function clearGenerated({
  vaults,
  session,
  announce,
}: Pick<Parts, "vaults" | "session" | "announce">): Promise<void> {
  await vaults.personal.write((writer) => writer.setDocument(DOCUMENT, undefined));
  await session.unstoredPasswords.set(undefined);
  announce("generated");
}
