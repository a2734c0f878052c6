import { applyDownload } from "./apply.ts";
import { syncAttachments } from "./attachments.ts";
import { retrying, type Context } from "./context.ts";
import { download } from "./download.ts";
import { SyncError } from "./errors.ts";
import type { Listing } from "./folder/names.ts";
import { listFolder } from "./folder/files.ts";
import { followKey, publishNextKey, type Keyed } from "./keys.ts";
import { newWriter, storedState } from "./state.ts";
import { isCrowded, noteUploads, tidy } from "./tidy.ts";
import { changesOf, send, snapshotOf, type Upload } from "./upload.ts";

type Outcome = "done" | "crowded" | "rekeyed";

/** Brings the folder's changes into the vault in one transaction, and works out what to send back. */
export async function pull(context: Context, { state, offered }: Keyed, listing: Listing, compact = false) {
  const { vault, transport } = context;
  // Records lost with a damaged part of the vault come back by reading the whole folder.
  const damage = await vault.damage();
  const isHealing = damage > state.damage;
  const uploads = noteUploads(state, listing, vault.now());
  const setAside = state.knowsItems ? state.setAside : [];
  const checked = { ...state, ...(isHealing && newWriter()), damage, uploads, setAside, knowsItems: true };
  const found = await download(transport, checked, listing, compact || isHealing || !state.knowsItems);

  return context.write(async (writer) => {
    const revision = await vault.revision();
    const applied = await applyDownload(writer, found, { offered, revision, now: vault.now() });
    const { files, devices, deviceKey, key } = applied.state;
    const ownSalt = (await writer.passwordKey())?.kdf.salt ?? key.passwordSalt;
    const hasNews = applied.plan.outgoing.length > 0 || !devices.includes(deviceKey.publicKey);
    let upload: Upload | null = null;
    if (compact || Object.keys(files).length === 0) upload = snapshotOf(applied, found.unusable);
    else if (hasNews) upload = await changesOf(writer, applied);
    // The plan took a part that has just turned out damaged for an empty one.
    if ((await vault.damage()) > damage) throw new SyncError("SyncBusy");
    return { applied, upload, revision, hasNewPassword: ownSalt !== key.passwordSalt };
  });
}

async function pass(context: Context, compact: boolean): Promise<Outcome> {
  const { vault, transport } = context;
  const before = await vault.read(storedState);
  const listing = await listFolder(transport);
  const keyed = await followKey(transport, before, listing);
  const { applied, upload, revision, hasNewPassword } = await pull(context, keyed, listing, compact);
  // Before anything is sent, so that no edit made since a password change is readable with the old one.
  if (hasNewPassword) {
    await publishNextKey(context, applied.state, applied.state.key.generation + 1);
    return "rekeyed";
  }
  const sent = upload && (await send(context, applied, upload, revision));
  await tidy(transport, sent?.state ?? applied.state, sent?.listing ?? listing, vault.now());
  if (sent && !compact && isCrowded(sent.state.files, sent.size)) return "crowded";
  // Last, so that a slow or refused attachment holds up no record.
  await syncAttachments(context, applied.state, sent?.listing ?? listing);
  return "done";
}

/** One round: after it, this device and the folder have each other's changes from before it began. */
export async function runRound(context: Context): Promise<void> {
  let outcome: Outcome | undefined;
  // A server that accepts a key and then hides it must not keep the round going for ever.
  for (let passes = 0; outcome !== "done"; passes++) {
    if (passes === 5) throw new SyncError("SyncBusy");
    const compact = outcome === "crowded";
    outcome = await retrying(context, () => pass(context, compact));
  }
}
