import {
  BlobReader,
  Uint8ArrayWriter,
  ZipReader,
  type FileEntry,
} from "@zip.js/zip.js/lib/zip-core-custom.js";
import type { Bytes } from "./bytes.ts";
import type { DraftFile } from "./drafts/draft.ts";
import { ImportError } from "./errors.ts";
import { LIMITS } from "./limits.ts";

/** Without the checksum, a damaged member would give altered passwords. Names are never used as paths. */
const OPTIONS = { checkCrc32: true, useWebWorkers: false, filenameValidation: "tolerant" } as const;

async function unzipped(entry: FileEntry): Promise<Bytes> {
  if (entry.encrypted) throw new ImportError("EncryptedExport");
  const bytes = await entry.getData(new Uint8ArrayWriter()).catch(() => undefined);
  if (bytes?.length !== entry.uncompressedSize) throw new ImportError("DamagedFile");
  return bytes;
}

/** The files in a zip, named by their paths. None of them is unzipped yet. */
export async function listZip(zip: Blob): Promise<DraftFile[]> {
  const members: DraftFile[] = [];
  try {
    for await (const entry of new ZipReader(new BlobReader(zip), OPTIONS).getEntriesGenerator()) {
      if (entry.directory) continue;
      const name = entry.filename.replaceAll("\\", "/");
      members.push({ name, size: entry.uncompressedSize, read: () => unzipped(entry) });
      if (members.length > LIMITS.entries) break;
    }
  } catch {
    throw new ImportError("DamagedFile");
  }
  if (members.length > LIMITS.entries) throw new ImportError("TooManyEntries");
  return members;
}
