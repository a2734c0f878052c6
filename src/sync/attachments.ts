import { hasCode } from "../errors.ts";
import { sameJson } from "../json.ts";
import { MAX_ATTACHMENT_BYTES } from "../record/fields/common.ts";
import { digestsIn, unexpired } from "../vault/attachments/file-index.ts";
import { FileKey } from "../vault/attachments/file-key.ts";
import { SYNC_DOCUMENT } from "../vault/sync-document.ts";
import type { Context } from "./context.ts";
import { SyncError } from "./errors.ts";
import { fromBase64 } from "./folder/device-key.ts";
import type { GenerationKey } from "./folder/key-file.ts";
import { attachmentName, mayBeUnfinished, randomName, type Listing } from "./folder/names.ts";
import { publishData, withRenameFallback } from "./folder/publish.ts";
import { storedState, type SyncState } from "./state.ts";

const MAX_SEALED_BYTES = MAX_ATTACHMENT_BYTES + 64 * 1024;
/** How long a file that no record has is kept, in case a device that was away still has one. */
const UNCLAIMED_LIFETIME_MS = 24 * 60 * 60 * 1000;

/** Where an attachment is, or would be, under one generation's key. */
interface Copy {
  name: string;
  key: FileKey;
}

function copiesUnder({ generation, folderKey }: GenerationKey): (digest: string) => Copy {
  const key = new FileKey(fromBase64(folderKey), "keystile/sync/2/files");
  return (digest) => ({ name: attachmentName(generation, key.nameOf(digest)), key });
}

/** Finds an attachment's files. Each stays under the key that it was sent with, so that it is sent only once. */
function finderFor({ key }: SyncState, { attachments }: Listing): (digest: string) => Copy[] {
  const listed = new Set(attachments.map(({ name }) => name));
  const generations = new Set(attachments.map(({ generation }) => generation));
  const candidates = [key, ...key.earlier]
    .filter(({ generation }) => generations.has(generation))
    .map(copiesUnder);
  return (digest) => candidates.map((copyOf) => copyOf(digest)).filter(({ name }) => listed.has(name));
}

async function upload({ vault, transport }: Context, digest: string, { name, key }: Copy): Promise<void> {
  const content = await vault.files.read(digest).catch((error: unknown) => {
    // Another device may have a sound copy.
    if (hasCode(error, "Damaged")) return null;
    throw error;
  });
  if (content) await publishData(transport, name, await key.seal(digest, content));
}

async function download({ vault, transport }: Context, digest: string, { name, key }: Copy): Promise<void> {
  const sealed = await transport.get(name, MAX_SEALED_BYTES);
  if (!sealed) return;
  const content = await key.unseal(digest, sealed);
  if (content) return vault.files.write(digest, content);
  // With the file out of the way, a device that has the attachment sends it again.
  await withRenameFallback<unknown>(
    transport,
    () => transport.move(name, `keystile-${randomName()}.altered`),
    () => transport.remove(name),
  );
  throw new SyncError("SyncAttachmentAltered");
}

async function removeUnclaimed(context: Context, state: SyncState, names: string[]): Promise<void> {
  const now = context.vault.now();
  const unclaimed: Record<string, number> = {};
  for (const name of names) {
    const since = state.unclaimed?.[name] ?? now;
    if (now - since > UNCLAIMED_LIFETIME_MS) await context.transport.remove(name);
    else unclaimed[name] = since;
  }
  if (sameJson(unclaimed, state.unclaimed ?? {})) return;
  await context.write(async (writer) =>
    writer.setDocument(SYNC_DOCUMENT, { ...(await storedState(writer)), unclaimed }),
  );
}

/** Sends the attachments that only this device has, and fetches those that only the folder has. */
export async function syncAttachments(context: Context, state: SyncState, listing: Listing): Promise<void> {
  const { vault } = context;
  const owners = unexpired((await vault.read((reader) => reader.fileIndex())).owners, vault.now());
  if (owners.length + listing.attachments.length === 0) return;
  const find = finderFor(state, listing);
  const newCopy = copiesUnder(state.key);
  const live = new Set(digestsIn(owners.filter(({ isTrashed }) => !isTrashed)));
  const missing = new Set(await vault.files.missing(digestsIn(owners)));
  const claimed = new Set<string>();
  const failures: unknown[] = [];
  const noteFailure = (error: unknown) => {
    // One file that is too large for the server, or altered, must not keep the others back.
    if (!hasCode(error, "SyncServerFull") && !hasCode(error, "SyncAttachmentAltered")) throw error;
    failures.push(error);
  };

  for (const digest of digestsIn(owners)) {
    const copies = find(digest);
    for (const { name } of copies) claimed.add(name);
    const copy = copies.find(({ name }) => !mayBeUnfinished(name, listing));
    if (copy && missing.has(digest)) await download(context, digest, copy).catch(noteFailure);
    if (!copy && !missing.has(digest) && live.has(digest))
      await upload(context, digest, newCopy(digest)).catch(noteFailure);
  }
  // A damaged vault may have lost the record that a file belongs to.
  const others = state.damage > 0 ? [] : listing.attachments.filter(({ name }) => !claimed.has(name));
  await removeUnclaimed(
    context,
    state,
    others.map(({ name }) => name),
  );
  if (failures.length > 0) throw failures[0];
}
