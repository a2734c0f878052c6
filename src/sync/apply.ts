import { sha256 } from "@noble/hashes/sha2.js";
import { base64 } from "@scure/base";
import { utf8 } from "../vault/crypto/cipher.ts";
import type { VaultWriter } from "../vault/storage/writer.ts";
import { SYNC_DOCUMENT } from "../vault/sync-document.ts";
import type { Download } from "./download.ts";
import { keepsOwnPassword, type KeyCheck } from "./keys.ts";
import { gatherRecords } from "./records/gather.ts";
import { writeRecord } from "./records/payload.ts";
import { planRound, type Plan } from "./records/plan.ts";
import type { SyncState } from "./state.ts";

export interface Applied {
  state: SyncState;
  plan: Omit<Plan, "entries">;
}

const hashOf = (line: string) => base64.encode(sha256(utf8(line)).subarray(0, 9));

/** Merges a download with the vault as it is now, and records the local changes as this device's next step. */
export async function applyDownload(
  writer: VaultWriter,
  { state: before, incoming, unusable, sawWholeFolder }: Download,
  { offered, revision, now }: Pick<KeyCheck, "offered"> & { revision: number; now: number },
): Promise<Applied> {
  const state = { ...before, step: before.step + 1 };
  const records = await gatherRecords(
    writer,
    incoming,
    sawWholeFolder ? "all" : state.revision,
    state.heldBack,
  );
  const { entries, ...plan } = planRound(records, { step: state, now, sawWholeFolder });
  await writer.put(entries);

  for (const version of plan.setAside) unusable.add(writeRecord(version));
  state.setAside = [...new Set([...state.setAside, ...[...unusable].map(hashOf)])];
  state.heldBack = plan.heldBack;
  state.deletedSinceBackup = (state.deletedSinceBackup ?? 0) + plan.deletedSinceBackup;
  if (offered && !keepsOwnPassword(await writer.passwordKey(), offered)) {
    await writer.setPasswordKey(offered.passwordKey);
    if (offered.replaces) state.passwordAdoptedAt = now;
  }
  if (plan.outgoing.length === 0) Object.assign(state, { revision, lastSyncAt: now });
  await writer.setDocument(SYNC_DOCUMENT, state);
  return { state, plan };
}
