import { hasCode, KeystileError } from "../errors.ts";
import { concat, type Bytes } from "../formats/bytes.ts";
import { PART_BYTES, type ReadContent } from "../formats/contents.ts";
import { checkAttachmentSize } from "../record/fields/attachment.ts";
import type { Vault } from "../vault/vault.ts";
import { stageAttachment } from "../vault/attachments/attachments.ts";

/** One attachment that has not reached this device, or is damaged, must not stop the rest from being saved. */
export const contentsIn =
  (vault: Vault): ReadContent =>
  (digest) =>
    vault.files.read(digest).catch((error: unknown) => {
      if (!hasCode(error, "NoSuchAttachment") && !hasCode(error, "Damaged")) throw error;
      return undefined;
    });

/** Takes one content at a time, in parts of `PART_BYTES`, and stages it when a shorter one ends it. */
export function partStager(vault: Vault): (digest: string, offset: number, part: Bytes) => Promise<void> {
  let held: { digest: string; parts: Bytes[] } | undefined;
  return async (digest, offset, part) => {
    checkAttachmentSize(offset + part.length);
    if (offset === 0) held = { digest, parts: [] };
    if (held?.digest !== digest || held.parts.length * PART_BYTES !== offset)
      throw new KeystileError(
        "TransferInterrupted",
        "The transfer was interrupted, and nothing was changed.",
      );
    const { parts } = held;
    parts.push(part);
    if (part.length === PART_BYTES) return;
    held = undefined;
    await stageAttachment(vault, digest, concat(parts.splice(0)));
  };
}
