import type { Head, KeyRow } from "./rows.ts";

/** A slot whose bytes stay on disk until they are needed. */
export interface StoredSlot {
  name: string;
  revision: number;
  sealed: Blob;
}

export interface Label {
  /** A full snapshot's own name. A file of later changes has the name of the snapshot that it adds to. */
  id: string;
  head: Head;
  keys: KeyRow[];
}

export interface SnapshotFile extends Label {
  size: number;
  slots(): Promise<StoredSlot[]>;
}

type FirstLine = Label & { indexBytes: number; slotBytes: number };
type Index = [name: string, revision: number, bytes: number][];

const FIRST_LINE_LIMIT = 16_384;
const NEWLINE = 0x0a;

export const sizeOf = (slots: StoredSlot[]): number =>
  slots.reduce((sum, { sealed }) => sum + sealed.size, 0);

/** A line of JSON with the label, a JSON index of the slots, and then their bytes. The browser swaps the file in whole. */
export async function writeSnapshotFile(
  folder: FileSystemDirectoryHandle,
  name: string,
  label: Label,
  slots: StoredSlot[],
): Promise<void> {
  const index = new Blob([JSON.stringify(slots.map((slot) => [slot.name, slot.revision, slot.sealed.size]))]);
  const firstLine: FirstLine = { ...label, indexBytes: index.size, slotBytes: sizeOf(slots) };
  await writeFile(
    folder,
    name,
    new Blob([JSON.stringify(firstLine), "\n", index, ...slots.map(({ sealed }) => sealed)]),
  );
}

export async function writeFile(
  folder: FileSystemDirectoryHandle,
  name: string,
  content: Blob | Uint8Array<ArrayBuffer>,
): Promise<void> {
  const stream = await (await folder.getFileHandle(name, { create: true })).createWritable();
  try {
    await stream.write(content);
  } catch (error) {
    await stream.abort().catch(() => undefined);
    throw error;
  }
  await stream.close();
}

async function slotsIn(body: Blob, indexBytes: number): Promise<StoredSlot[]> {
  const index = JSON.parse(await body.slice(0, indexBytes).text()) as Index;
  const slots: StoredSlot[] = [];
  let offset = indexBytes;
  for (const [name, revision, bytes] of index) {
    slots.push({ name, revision, sealed: body.slice(offset, offset + bytes) });
    offset += bytes;
  }
  return slots;
}

/** `null` for a file that is missing, cut short or garbled. Any other failure may pass, and is thrown. */
export async function readSnapshotFile(
  folder: FileSystemDirectoryHandle,
  name: string,
): Promise<SnapshotFile | null> {
  try {
    const file = await (await folder.getFileHandle(name)).getFile();
    const start = new Uint8Array(await file.slice(0, FIRST_LINE_LIMIT).arrayBuffer());
    const lineEnd = start.indexOf(NEWLINE) + 1;
    const { indexBytes, slotBytes, ...label } = JSON.parse(
      new TextDecoder().decode(start.subarray(0, lineEnd)),
    ) as FirstLine;
    if (file.size !== lineEnd + indexBytes + slotBytes) return null;
    return { ...label, size: file.size, slots: () => slotsIn(file.slice(lineEnd), indexBytes) };
  } catch (error) {
    if (["NotFoundError", "SyntaxError"].includes((error as Error).name)) return null;
    throw error;
  }
}
