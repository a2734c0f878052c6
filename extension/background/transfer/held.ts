import { KeystileError } from "../../../src/errors.ts";
import type { Login } from "../../../src/login/record.ts";
import { fixup } from "../../../src/login/validate.ts";
import { fromChunk, toChunks } from "../../../src/transfer/chunks.ts";
import { digestOf } from "../../../src/transfer/reminder.ts";
import { VaultError } from "../../../src/vault/errors.ts";
import type { ExportTicket } from "../../messages/transfer.ts";
import { vault } from "../vault/store.ts";

// Too large for session storage. When the worker stops they are gone, and the page sends or asks again.
let incoming: { ticket: string; chunks: Login[][] } | undefined;
let outgoing: { ticket: string; chunks: string[] } | undefined;

function interrupted(): KeystileError {
  if (!vault.dataKey) return new VaultError("Locked");
  return new KeystileError("TransferInterrupted", "The transfer was interrupted, and nothing was changed.");
}

export function stage(ticket: string, index: number, chunk: string): void {
  if (index === 0 && vault.dataKey) incoming = { ticket, chunks: [] };
  if (incoming?.ticket !== ticket || incoming.chunks.length !== index) throw interrupted();
  incoming.chunks.push(fromChunk(chunk).map((login) => fixup(login)));
}

/** Only a whole file: an import never goes ahead with some of its chunks. */
export function stagedLogins(ticket: string, chunks: number): Login[] {
  if (incoming?.ticket !== ticket || incoming.chunks.length !== chunks) throw interrupted();
  return incoming.chunks.flat();
}

export function discard(ticket: string): void {
  if (incoming?.ticket === ticket) incoming = undefined;
}

export async function beginExport(password: string): Promise<ExportTicket> {
  await vault.checkPassword(password);
  return vault.rehearse(async (reader) => {
    const logins = await reader.allLogins();
    const revision = await vault.revision();
    const isIncomplete = (await vault.damage()) > 0;
    outgoing = { ticket: crypto.randomUUID(), chunks: toChunks(logins) };
    const { ticket, chunks } = outgoing;
    return {
      ticket,
      chunks: chunks.length,
      logins: logins.length,
      isIncomplete,
      revision,
      digest: digestOf(logins),
    };
  });
}

export function nextExportChunk(ticket: string): string {
  const chunk = outgoing?.ticket === ticket ? outgoing.chunks.shift() : undefined;
  if (chunk === undefined) throw interrupted();
  return chunk;
}

export function forgetTransfers(): void {
  incoming = outgoing = undefined;
}
