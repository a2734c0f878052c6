import { createQueue } from "../../queue.ts";
import type { Copy, Snapshot } from "./copy.ts";
import { VaultError } from "../errors.ts";
import { folderStore } from "../attachments/folder-store.ts";
import { FORMAT, type SlotRow } from "./rows.ts";
import {
  readSnapshotFile,
  sizeOf,
  writeSnapshotFile,
  type SnapshotFile,
  type StoredSlot,
} from "./snapshot-file.ts";
import { isIntact } from "../crypto/wrapped-keys.ts";

const [FULL, RECENT] = ["spare-full", "spare-recent"];

/** Recent changes are rewritten at each commit, so they join the full snapshot once they outgrow this. */
const recentLimit = (full: SnapshotFile) => Math.max(256 * 1024, full.size / 16);

const stored = ({ sealed, ...row }: SlotRow): StoredSlot => ({ ...row, sealed: new Blob([sealed]) });

const loaded = async ({ sealed, ...row }: StoredSlot): Promise<SlotRow> => ({
  ...row,
  sealed: new Uint8Array(await sealed.arrayBuffer()),
});

/** Of rows with one name, the last is kept. */
const latest = <Row extends { name: string }>(rows: Row[]): Row[] => [
  ...new Map(rows.map((row) => [row.name, row])).values(),
];

async function slotsOf(files: SnapshotFile[]): Promise<StoredSlot[]> {
  return latest((await Promise.all(files.map((file) => file.slots()))).flat());
}

/** The files that count, oldest first: none, the full snapshot, or that and the changes since. */
async function filesIn(folder: FileSystemDirectoryHandle): Promise<SnapshotFile[]> {
  const [full, recent] = await Promise.all([
    readSnapshotFile(folder, FULL),
    readSnapshotFile(folder, RECENT),
  ]);
  if (!full) return [];
  const files = recent?.id === full.id ? [full, recent] : [full];
  if (files.some(({ head }) => head.format > FORMAT)) throw new VaultError("NewerVault");
  return files;
}

async function write(
  folder: FileSystemDirectoryHandle,
  earlier: SnapshotFile[],
  { head, ...added }: Snapshot,
) {
  const [full, ...recent] = earlier;
  const keys = latest([...(earlier.at(-1)?.keys ?? []), ...added.keys]);
  const changes = latest([...(await slotsOf(recent)), ...added.slots.map(stored)]);
  // A replaced key must not linger in the full snapshot, where an old password would open it.
  const hasSameKeys = JSON.stringify(keys) === JSON.stringify(full?.keys);
  if (full && hasSameKeys && sizeOf(changes) <= recentLimit(full)) {
    return writeSnapshotFile(folder, RECENT, { id: full.id, head, keys }, changes);
  }
  const slots = latest([...((await full?.slots()) ?? []), ...changes]);
  await writeSnapshotFile(folder, FULL, { id: crypto.randomUUID(), head, keys }, slots);
  await folder.removeEntry(RECENT).catch(() => undefined);
}

/** A copy in two files. Each write replaces one of them whole, so a crash leaves the copy as it was or as it should be. */
export function folderCopy(folder: FileSystemDirectoryHandle): Copy {
  // A file cannot be read once it has been replaced.
  const inTurn = createQueue();
  const withFiles = <T>(work: (files: SnapshotFile[]) => Promise<T>) =>
    inTurn(async () => work(await filesIn(folder)));

  return {
    summary: () =>
      withFiles(async (files) => ({ head: files.at(-1)?.head ?? null, keys: files.at(-1)?.keys ?? [] })),
    read: (afterRevision) =>
      withFiles(async (files) => {
        const newest = files.at(-1);
        if (!newest) return null;
        const wanted = (await slotsOf(files)).filter(
          ({ revision }) => !afterRevision || revision > afterRevision,
        );
        return {
          head: newest.head,
          keys: newest.keys.filter(isIntact),
          slots: await Promise.all(wanted.map(loaded)),
        };
      }),
    slot: (name) =>
      withFiles(async (files) => {
        const found = (await slotsOf(files)).find((slot) => slot.name === name);
        return found && loaded(found);
      }),
    write: (snapshot, { replace }) => withFiles((files) => write(folder, replace ? [] : files, snapshot)),
    files: folderStore(folder),
    close: () => undefined,
  };
}
