import { fromAnyBase64, toBase64 } from "../../../src/formats/bytes.ts";
import { inParts } from "../../../src/formats/contents.ts";
import { RecordError } from "../../../src/record/fields/errors.ts";
import { contentsIn, partStager } from "../../../src/transfer/contents.ts";
import { VaultError } from "../../../src/vault/errors.ts";
import type { Vault } from "../../../src/vault/vault.ts";

/** The attachments of an import or an export, which travel in parts so that the worker keeps answering. */
export function createTransferParts(vault: Vault) {
  let held: { read: ReturnType<typeof inParts>; stage: ReturnType<typeof partStager> } | undefined;

  function transfer() {
    if (!vault.dataKey) throw new VaultError("Locked");
    held ??= { read: inParts(contentsIn(vault)), stage: partStager(vault) };
    return held;
  }

  async function readPart(digest: string, offset: number): Promise<string | null> {
    const part = await transfer().read(digest, offset);
    return part ? toBase64(part) : null;
  }

  function stagePart(digest: string, offset: number, data: string): Promise<void> {
    const part = fromAnyBase64(data);
    if (!part) throw new RecordError("IllegalFieldValue", "attachments");
    return transfer().stage(digest, offset, part);
  }

  function forgetParts(): void {
    held = undefined;
  }

  return { readPart, stagePart, forgetParts };
}
