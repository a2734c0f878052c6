import { crc32 } from "hash-wasm";
import { ByteReader, fromUtf8, type Bytes } from "./bytes.ts";
import { ImportError } from "./errors.ts";
import { inflate } from "./inflate.ts";
import { LIMITS } from "./limits.ts";

const END_OF_DIRECTORY = 0x06054b50;
const END_LENGTH = 22;
const DIRECTORY_ENTRY = 0x02014b50;
const ZIP64_FIELD = 1;
const IN_ZIP64_FIELD = 0xffffffff;
const [STORED, DEFLATED] = [0, 8];

export interface ZipMember {
  name: string;
  /** Checks the member's size and checksum, which the small zip libraries leave undone. */
  read(): Promise<Bytes>;
}

function directoryStart(zip: Bytes): number {
  const numberAt = (position: number, size: 4 | 8) => new ByteReader(zip, position).number(size);
  const earliest = Math.max(0, zip.length - END_LENGTH - 0xffff);
  for (let end = zip.length - END_LENGTH; end >= earliest; end--) {
    if (numberAt(end, 4) !== END_OF_DIRECTORY) continue;
    const start = numberAt(end + 16, 4);
    return start === IN_ZIP64_FIELD ? numberAt(numberAt(end - 12, 8) + 48, 8) : start;
  }
  throw new ImportError("TruncatedFile");
}

/** Gives each number its true value. Call it in the order of the Zip64 field: size, packed size, offset. */
function widener(extra: Bytes): (value: number) => number {
  const reader = new ByteReader(extra);
  let wide: ByteReader | undefined;
  return (value) => {
    if (value !== IN_ZIP64_FIELD) return value;
    while (!wide) {
      const [id, field] = [reader.number(2), reader.take(reader.number(2))];
      if (id === ZIP64_FIELD) wide = new ByteReader(field);
    }
    return wide.number(8);
  };
}

function readMember(zip: Bytes, directory: ByteReader): ZipMember {
  const header = directory.take(42);
  const field = (position: number, size: 2 | 4) => new ByteReader(header, position).number(size);
  const name = fromUtf8(directory.take(field(24, 2)));
  const extra = directory.take(field(26, 2));
  directory.take(field(28, 2));

  async function read() {
    const [isEncrypted, method, checksum] = [field(4, 2) & 1, field(6, 2), field(12, 4)];
    const [size = 0, packedSize = 0, offset = 0] = [field(20, 4), field(16, 4), field(38, 4)].map(
      widener(extra),
    );
    if (isEncrypted) throw new ImportError("EncryptedExport");
    if (size > LIMITS.fileBytes) throw new ImportError("UnzipsTooLarge");
    if (method !== STORED && method !== DEFLATED) throw new ImportError("UnknownFormat");

    const local = new ByteReader(zip, offset + 26);
    local.take(local.number(2) + local.number(2));
    const packed = local.take(packedSize);
    const bytes = method === STORED ? packed : await inflate(packed, "deflate-raw", size);
    if (parseInt(await crc32(bytes), 16) !== checksum) throw new ImportError("DamagedFile");
    return bytes;
  }
  return { name, read };
}

export function listZip(zip: Bytes): ZipMember[] {
  const directory = new ByteReader(zip, directoryStart(zip));
  const members = [];
  while (directory.number(4) === DIRECTORY_ENTRY) members.push(readMember(zip, directory));
  if (members.length === 0) throw new ImportError("DamagedFile");
  return members;
}
