import { KeystileError } from "../../../src/errors.ts";
import { isLogin, type VaultRecord } from "../../../src/record/record.ts";
import { fixupRecord } from "../../../src/record/validate.ts";
import { chunkReader, toChunks } from "../../../src/formats/chunks.ts";
import { digestOf } from "../../../src/backups/reminder.ts";
import { VaultError } from "../../../src/vault/errors.ts";
import type { ExportTicket } from "../../messages/transfer.ts";
import type { Vault } from "../../../src/vault/vault.ts";

/** The records of one import and one export, which travel between a page and the worker in chunks. */
export function createTransferChunks(vault: Vault) {
  // Too large for session storage. When the worker stops they are gone, and the page sends or asks again.
  let incoming:
    { ticket: string; chunks: VaultRecord[][]; read: (chunk: string) => VaultRecord[] } | undefined;
  let outgoing: { ticket: string; chunks: string[] } | undefined;

  function interrupted(): KeystileError {
    if (!vault.dataKey) return new VaultError("Locked");
    return new KeystileError("TransferInterrupted", "The transfer was interrupted, and nothing was changed.");
  }

  function stage(ticket: string, index: number, chunk: string): void {
    if (index === 0 && vault.dataKey) incoming = { ticket, chunks: [], read: chunkReader() };
    if (incoming?.ticket !== ticket || incoming.chunks.length !== index) throw interrupted();
    incoming.chunks.push(incoming.read(chunk).map(fixupRecord));
  }

  /** Only a whole file: an import never goes ahead with some of its chunks. */
  function stagedRecords(ticket: string, chunks: number): VaultRecord[] {
    if (incoming?.ticket !== ticket || incoming.chunks.length !== chunks) throw interrupted();
    return incoming.chunks.flat();
  }

  function discard(ticket: string): void {
    if (incoming?.ticket === ticket) incoming = undefined;
  }

  async function beginExport(password: string, withItems = false): Promise<ExportTicket> {
    await vault.checkPassword(password);
    return vault.dryRun(async (reader) => {
      const all = await reader.allRecords();
      const logins = all.filter(isLogin);
      const records = withItems ? all : logins;
      const revision = await vault.revision();
      const isIncomplete = (await vault.damage()) > 0;
      outgoing = { ticket: crypto.randomUUID(), chunks: toChunks(records) };
      const { ticket, chunks } = outgoing;
      return {
        ticket,
        chunks: chunks.length,
        logins: logins.length,
        items: records.length - logins.length,
        isIncomplete,
        revision,
        digest: digestOf(records),
      };
    });
  }

  function nextExportChunk(ticket: string): string {
    const chunk = outgoing?.ticket === ticket ? outgoing.chunks.shift() : undefined;
    if (chunk === undefined) throw interrupted();
    return chunk;
  }

  function forgetTransfers(): void {
    incoming = undefined;
    outgoing = undefined;
  }

  return { stage, stagedRecords, discard, beginExport, nextExportChunk, forgetTransfers };
}
