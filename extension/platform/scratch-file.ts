// A large file is put together on the disk: browsers keep a `Blob` that is made of bytes in memory.
import type { Bytes } from "../../src/formats/bytes.ts";

const FOLDER = "scratch";
/** A smaller file never touches the disk. */
const IN_MEMORY_BYTES = 32 << 20;

/** Resolves to `undefined` where the browser gives no file system, as in Firefox's private windows. */
async function scratchFolder({ create = false } = {}): Promise<FileSystemDirectoryHandle | undefined> {
  const root = await navigator.storage.getDirectory().catch(() => undefined);
  return root?.getDirectoryHandle(FOLDER, { create }).catch(() => undefined);
}

/** Deletes every scratch file that is not in use. One is left behind when its page is closed halfway. */
export async function sweepScratchFiles(): Promise<void> {
  const folder = await scratchFolder();
  if (!folder) return;
  for await (const name of folder.keys()) {
    // Chromium writes to `NAME.crswap` first.
    await navigator.locks.request(name.replace(/\..*/, ""), { ifAvailable: true }, async (isFree) => {
      if (isFree) await folder.removeEntry(name).catch(() => undefined);
    });
  }
}

/** Gives `work` a name for `assemble`. What is assembled under it lasts until `work` is done. */
export async function withScratchFile<T>(work: (name: string) => Promise<T>): Promise<T> {
  const name = crypto.randomUUID();
  try {
    return await navigator.locks.request(name, () => work(name));
  } finally {
    await sweepScratchFiles();
  }
}

async function openScratchFile(name: string) {
  const handle = await (await scratchFolder({ create: true }))?.getFileHandle(name, { create: true });
  return handle && { handle, writer: await handle.createWritable() };
}

/** Joins the pieces. Text always stays in memory, so that no password of a plain export lies in the profile. */
export async function assemble(
  name: string,
  pieces: AsyncIterable<string | Bytes>,
  type: string,
): Promise<Blob> {
  const parts: (string | Bytes | { start: number; end: number })[] = [];
  let scratch: Awaited<ReturnType<typeof openScratchFile>>;
  let [held, written] = [0, 0];
  for await (const piece of pieces) {
    if (typeof piece !== "string" && held <= IN_MEMORY_BYTES) {
      held += piece.length;
      if (held > IN_MEMORY_BYTES) scratch = await openScratchFile(name);
    }
    if (typeof piece === "string" || !scratch) {
      parts.push(piece);
      continue;
    }
    await scratch.writer.write(piece);
    const last = parts.at(-1);
    if (typeof last === "object" && "end" in last) last.end += piece.length;
    else parts.push({ start: written, end: written + piece.length });
    written += piece.length;
  }
  await scratch?.writer.close();
  const file = (await scratch?.handle.getFile()) ?? new Blob();
  return new Blob(
    parts.map((part) =>
      typeof part === "object" && "end" in part ? file.slice(part.start, part.end) : part,
    ),
    { type },
  );
}
