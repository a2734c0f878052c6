// How devices agree on a generation's key where the server cannot rename. It asks nothing of the server but to list
// what was put: no precondition, no lock and no timeout. Only the winner's bytes are ever put under the key's name, so
// a device that stalls and writes late does no harm, and any device can finish for one that crashed.
// The rule is Aspnes's lean consensus, with files for its marks.
import { hasCode } from "../../errors.ts";
import type { Bytes } from "../../vault/crypto/cipher.ts";
import { SyncError } from "../errors.ts";
import type { Transport } from "../transport.ts";
import { fetchFile, listFolder, putAndReadBack, putMarker } from "./files.ts";
import { MAX_KEY_FILE_BYTES, readKeyFile } from "./key-file.ts";
import { isKeyUpload, keyName, randomName, voteName, type Listing, type Vote } from "./names.ts";

/** Devices that keep voting in step give up, and come back after pauses of different lengths. */
const MAX_VOTES = 8;

export const votesFor = (generation: number, { votes }: Listing): Vote[] =>
  votes.filter((vote) => vote.generation === generation && vote.ballot > 0);

/** Lists the folder, and gives up if the generation has its key by now. */
export async function listUnlessElected(transport: Transport, generation: number): Promise<Listing> {
  const listing = await listFolder(transport);
  const [newest] = listing.keys;
  if (newest && newest.generation >= generation) throw new SyncError("SyncBusy");
  return listing;
}

/** A key that is to be renamed into place cannot be, once its upload is gone. */
export async function removeKeyUploads(transport: Transport, { uploads }: Listing, except?: string) {
  for (const { name } of uploads) {
    if (isKeyUpload(name) && name !== except) await transport.remove(name);
  }
}

/** A candidate wins a ballot if no other had a vote in the one before. Whoever comes later finds it ahead, and follows. */
async function vote(transport: Transport, generation: number, own: string): Promise<string> {
  let [ballot, candidate] = [1, own];
  for (let cast = 0; cast < MAX_VOTES; cast++) {
    await putMarker(transport, voteName(generation, ballot, candidate));
    const listing = await listUnlessElected(transport, generation);
    await removeKeyUploads(transport, listing);
    const votes = votesFor(generation, listing);
    const [leader] = votes;
    const hasRival = votes.some((other) => other.ballot === ballot - 1 && other.candidate !== candidate);
    if (leader && leader.ballot > ballot) ({ ballot, candidate } = leader);
    else if (ballot > 1 && !hasRival) return candidate;
    else ballot++;
  }
  throw new SyncError("SyncBusy");
}

/** `null` if it is gone or damaged. */
async function keyFileOf(transport: Transport, generation: number, candidate: string): Promise<Bytes | null> {
  const content = await fetchFile(transport, voteName(generation, 0, candidate), MAX_KEY_FILE_BYTES);
  try {
    return content && readKeyFile(content, generation) && content;
  } catch (error) {
    if (hasCode(error, "SyncTampered")) return null;
    throw error;
  }
}

/** Publishes this key, or else another device's and throws `SyncBusy`. */
export async function electKey(transport: Transport, generation: number, content: Bytes): Promise<void> {
  const own = randomName();
  const candidacy = voteName(generation, 0, own);
  await putAndReadBack(transport, candidacy, content).catch(async (error: unknown) => {
    await transport.remove(candidacy).catch(() => undefined);
    throw error;
  });
  const winner = await vote(transport, generation, own);
  const elected = winner === own ? content : await keyFileOf(transport, generation, winner);
  const listing = await listUnlessElected(transport, generation);
  if (elected) await transport.put(keyName(generation), elected);
  // No device deletes a candidate's file this early. Somebody else did, and its votes would block the folder for good.
  else for (const { name } of votesFor(generation, listing)) await transport.remove(name);
  if (winner !== own) throw new SyncError("SyncBusy");
}

/** Writes an elected key again if `stored` is only the start of it. False if that is not what is wrong. */
export async function finishKey(transport: Transport, generation: number, stored: Bytes): Promise<boolean> {
  const [leader] = votesFor(generation, await listFolder(transport));
  const elected = leader && (await keyFileOf(transport, generation, leader.candidate));
  if (!elected || !stored.every((byte, index) => byte === elected[index])) return false;
  await transport.put(keyName(generation), elected);
  return true;
}
