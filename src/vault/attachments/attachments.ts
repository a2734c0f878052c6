import type { Bytes } from "../crypto/cipher.ts";
import { digestsIn, FILE_INDEX_DOCUMENT, unexpired } from "./file-index.ts";
import type { Vault } from "../vault.ts";

const STAGED_LIFETIME_MS = 24 * 60 * 60 * 1000;

/** Stores content for a record that is not saved yet. Unless one claims it within a day, it is swept away. */
export function stageAttachment(vault: Vault, digest: string, content: Bytes): Promise<void> {
  return vault.write(async (writer) => {
    await vault.files.write(digest, content);
    const { owners, staged } = await writer.fileIndex();
    await writer.setDocument(FILE_INDEX_DOCUMENT, { owners, staged: { ...staged, [digest]: vault.now() } });
  });
}

/** Erases the content that no record has, in the vault, the trash or its recent history, and renews lost spare copies. */
export async function sweepAttachments(vault: Vault): Promise<void> {
  const owned = await vault.write(async (writer) => {
    const { owners: indexed, staged } = await writer.fileIndex();
    const owners = unexpired(indexed, vault.now());
    const waiting = Object.entries(staged).filter(([, time]) => vault.now() - time < STAGED_LIFETIME_MS);
    const keptFor = (known: typeof owners) => [...digestsIn(known), ...waiting.map(([digest]) => digest)];
    if (!(await vault.files.holdsOtherThan(keptFor(owners)))) return digestsIn(owners);

    // Erasing cannot be undone, so the records themselves are asked, and only if all of them can be read.
    const actual = unexpired(await writer.attachmentOwners(), vault.now());
    if ((await vault.damage()) > 0) return digestsIn(owners);
    await vault.files.keepOnly(keptFor(actual));
    await writer.setDocument(FILE_INDEX_DOCUMENT, { owners: actual, staged: Object.fromEntries(waiting) });
    return digestsIn(actual);
  });
  await vault.files.evenOut(owned);
}
