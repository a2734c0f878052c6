import type { Login } from "../login/record.ts";

/** Small enough to keep a page's frames short and its progress bar moving. */
const CHUNK_LENGTH = 500_000;

/** Logins as JSON arrays, each of which fits in one message. */
export function toChunks(logins: readonly Login[]): string[] {
  const chunks: string[] = [];
  let [pending, length]: [string[], number] = [[], 0];
  for (const [index, login] of logins.entries()) {
    const json = JSON.stringify(login);
    pending.push(json);
    length += json.length;
    if (length < CHUNK_LENGTH && index < logins.length - 1) continue;
    chunks.push(`[${pending.join(",")}]`);
    [pending, length] = [[], 0];
  }
  return chunks;
}

export const fromChunk = (chunk: string): Login[] => JSON.parse(chunk) as Login[];
