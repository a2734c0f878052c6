import { syncAttachments } from "./attachments.ts";
import { needsCompaction, removeObsoleteFiles } from "./cleanup.ts";
import { retrying, type Context } from "./context.ts";
import { SyncError } from "./errors.ts";
import { listFolder } from "./folder/files.ts";
import { followKey, publishNextKey } from "./keys.ts";
import { pull } from "./pull.ts";
import { storedState } from "./state.ts";
import { push } from "./upload.ts";

/** A server that accepts a key and then hides it must not keep a round going for ever. */
const MAX_PASSES = 5;

type PassResult = "done" | "publishedNewKey" | "needsCompaction";

/** One round: after it, this device and the folder have each other's changes from before it began. */
export async function runRound(context: Context): Promise<void> {
  let compact = false;
  for (let passes = 0; passes < MAX_PASSES; passes++) {
    const result = await retrying(context, () => runPass(context, { compact }));
    if (result === "done") return;
    compact = result === "needsCompaction";
  }
  throw new SyncError("SyncBusy");
}

/** Check the key, pull, push, clean up, exchange attachments. With `compact`, the push replaces every data file. */
async function runPass(context: Context, { compact }: { compact: boolean }): Promise<PassResult> {
  const { vault, transport } = context;
  const stored = await vault.read(storedState);
  const listing = await listFolder(transport);
  const keyCheck = await followKey(transport, stored, listing);

  const { applied, upload, revision, hasNewPassword } = await pull(context, keyCheck, listing, { compact });

  // Before anything is sent, so that no edit made since a password change is readable with the old one.
  if (hasNewPassword) {
    await publishNextKey(context, applied.state, applied.state.key.generation + 1);
    return "publishedNewKey";
  }

  const pushed = upload && (await push(context, applied, upload, revision));
  const latest = pushed ?? { state: applied.state, listing };

  await removeObsoleteFiles(transport, latest.state, latest.listing, vault.now());
  if (pushed && !compact && needsCompaction(pushed.state.files, pushed.size)) return "needsCompaction";

  // Last, so that a slow or refused attachment holds up no record.
  await syncAttachments(context, latest.state, latest.listing);
  return "done";
}
