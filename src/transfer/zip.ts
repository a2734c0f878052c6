import { Unzip, UnzipInflate, unzipSync, type UnzipFileInfo } from "fflate";
import { crc32 } from "hash-wasm";
import { toNumber, type Bytes } from "./bytes.ts";
import { ImportError } from "./errors.ts";
import { inflateTo } from "./inflate.ts";
import { LIMITS } from "./limits.ts";

const DIRECTORY_ENTRY = 0x02014b50;
const CHECKSUM_OFFSET = 16;

export interface ZipMember {
  name: string;
  read(): Promise<Bytes>;
}

/** fflate neither checks nor exposes checksums, and without one a damaged member would give altered passwords. */
function listsChecksum(zip: Bytes, checksum: number): boolean {
  const numberAt = (position: number) => toNumber(zip.subarray(position, position + 4));
  for (let at = zip.lastIndexOf(0x50); at > 0; at = zip.lastIndexOf(0x50, at - 1)) {
    if (numberAt(at) === DIRECTORY_ENTRY && numberAt(at + CHECKSUM_OFFSET) === checksum) return true;
  }
  return false;
}

async function readMember(zip: Bytes, { name, originalSize }: UnzipFileInfo): Promise<Bytes> {
  if (originalSize > LIMITS.fileBytes) throw new ImportError("UnzipsTooLarge");
  const bytes = inflateTo(originalSize, zip, (write) => {
    const unzip = new Unzip((file) => {
      if (file.name !== name) return;
      file.ondata = (error, part) => {
        if (error) throw error;
        write(part);
      };
      file.start();
    });
    unzip.register(UnzipInflate);
    return unzip;
  });
  if (!listsChecksum(zip, parseInt(await crc32(bytes), 16))) throw new ImportError("DamagedFile");
  return bytes;
}

/** The members of a zip, none of them unzipped yet. */
export function listZip(zip: Bytes): ZipMember[] {
  const members: ZipMember[] = [];
  const list = (file: UnzipFileInfo) => {
    if (members.push({ name: file.name, read: () => readMember(zip, file) }) > LIMITS.entries)
      throw new RangeError();
    return false;
  };
  try {
    unzipSync(zip, { filter: list });
  } catch {
    throw new ImportError("DamagedFile");
  }
  return members;
}
