import { hex } from "@scure/base";
import { ByteReader, concat, fromNumber, fromUtf8, toNumber, toUtf8, type Bytes } from "../bytes.ts";
import { ImportError } from "../errors.ts";
import { LIMITS } from "../limits.ts";

export const KEEPASS_SIGNATURE = [0x03, 0xd9, 0xa2, 0x9a];
const KDBX_SIGNATURE = 0xb54bfb67;

const FIELD = {
  end: 0,
  cipher: 2,
  compression: 3,
  seed: 4,
  aesSeed: 5,
  aesRounds: 6,
  iv: 7,
  streamKey: 8,
  startBytes: 9,
  streamId: 10,
  kdf: 11,
};
const VALUE_TYPE = { uint32: 0x04, uint64: 0x05, bytes: 0x42 };
const ARGON2_VERSION = 0x13;

const AES = "31c1f2e6bf714350be5805216afc5aff";
const ARGON2ID = "9e298b1956db4773b23dfc3ec6f0a1e6";
const CIPHERS: Record<string, Header["cipher"]> = {
  [AES]: "aes",
  d6038a2b8b6f4cb5a524339a31dbb59a: "chacha20",
};
const KDFS: Record<string, Kdf["name"]> = {
  c9d9f39a628a4460bf740d08c18a4fea: "aes",
  "7c02bb8279a74ac0927d114a00648238": "aes",
  ef636ddf8c29444b91f7a9a403e30a0c: "argon2d",
  [ARGON2ID]: "argon2id",
};

export interface Argon2 {
  name: "argon2d" | "argon2id";
  salt: Bytes;
  memoryBytes: number;
  passes: number;
  lanes: number;
}

export type Kdf = Argon2 | { name: "aes"; salt: Bytes; rounds: number };

export interface Header {
  version: 3 | 4;
  /** As stored, for the checks that cover it. */
  bytes: Bytes;
  cipher: "aes" | "chacha20";
  isCompressed: boolean;
  seed: Bytes;
  iv: Bytes;
  kdf: Kdf;
  /** Version 3 keeps these in the clear; version 4 has the first two inside the encryption. */
  legacy?: { streamId: number; streamKey: Bytes; startBytes: Bytes };
}

type Lookup<Key> = (key: Key, length?: number) => Bytes;

const lookupIn =
  <Key>(values: Map<Key, Bytes>): Lookup<Key> =>
  (key, length) => {
    const value = values.get(key);
    if (!value || (length !== undefined && value.length !== length)) throw new ImportError("DamagedFile");
    return value;
  };

/** Reads fields of an id, a length and a value, up to the closing one. */
function listFields(reader: ByteReader, lengthSize: 2 | 4): [id: number, value: Bytes][] {
  const fields: [number, Bytes][] = [];
  while (fields.at(-1)?.[0] !== FIELD.end) {
    if (fields.length > LIMITS.entries) throw new ImportError("DamagedFile");
    fields.push([reader.number(1), reader.take(reader.number(lengthSize))]);
  }
  return fields;
}

const sized = (value: Uint8Array) => concat([fromNumber(value.length, 4), value]);

export const writeFields = (fields: [id: number, value: Uint8Array][]): Bytes =>
  concat(fields.flatMap(([id, value]) => [Uint8Array.of(id), sized(value)]));

function readKdf(dictionary: Bytes): Kdf {
  const reader = new ByteReader(dictionary, 2);
  const values = new Map<string, Bytes>();
  while (reader.number(1) !== 0)
    values.set(fromUtf8(reader.take(reader.number(4))), reader.take(reader.number(4)));
  const value = lookupIn(values);

  const name = KDFS[hex.encode(value("$UUID"))];
  if (name === "aes") return { name, salt: value("S", 32), rounds: toNumber(value("R", 8)) };
  if (!name || toNumber(value("V", 4)) !== ARGON2_VERSION) throw new ImportError("UnsupportedDatabase");
  const [memoryBytes, passes, lanes] = [
    toNumber(value("M", 8)),
    toNumber(value("I", 8)),
    toNumber(value("P", 4)),
  ];
  return { name, salt: value("S"), memoryBytes, passes, lanes };
}

export function checkCost(kdf: Kdf): void {
  if (kdf.name === "aes") {
    if (kdf.rounds > LIMITS.aesRounds) throw new ImportError("KeyDerivationTooCostly");
    return;
  }
  const { memoryBytes, passes, lanes, salt } = kdf;
  if (
    memoryBytes > LIMITS.argon2Bytes ||
    memoryBytes * passes > LIMITS.argon2Work ||
    lanes > LIMITS.argon2Lanes
  )
    throw new ImportError("KeyDerivationTooCostly");
  if (passes < 1 || lanes < 1 || memoryBytes < 8192 * lanes || salt.length < 8)
    throw new ImportError("DamagedFile");
}

export function readHeader(file: Bytes): Header {
  const reader = new ByteReader(file, KEEPASS_SIGNATURE.length);
  const [signature, , version] = [reader.number(4), reader.number(2), reader.number(2)];
  if (signature !== KDBX_SIGNATURE || (version !== 3 && version !== 4))
    throw new ImportError("UnsupportedDatabase");
  const field = lookupIn(new Map(listFields(reader, version === 3 ? 2 : 4)));
  const cipher = CIPHERS[hex.encode(field(FIELD.cipher))];
  if (!cipher) throw new ImportError("UnsupportedDatabase");

  const kdf: Kdf =
    version === 4
      ? readKdf(field(FIELD.kdf))
      : { name: "aes", salt: field(FIELD.aesSeed, 32), rounds: toNumber(field(FIELD.aesRounds, 8)) };
  checkCost(kdf);
  return {
    version,
    bytes: file.subarray(0, reader.position),
    cipher,
    isCompressed: toNumber(field(FIELD.compression, 4)) !== 0,
    seed: field(FIELD.seed, 32),
    iv: field(FIELD.iv, cipher === "aes" ? 16 : 12),
    kdf,
    ...(version === 3 && {
      legacy: {
        streamId: toNumber(field(FIELD.streamId, 4)),
        streamKey: field(FIELD.streamKey),
        startBytes: field(FIELD.startBytes, 32),
      },
    }),
  };
}

/** The header of a KDBX 4.0 file with AES-256, gzip and Argon2id. */
export function writeHeader(seed: Bytes, iv: Bytes, kdf: Argon2): Bytes {
  const parameters: [number, string, Uint8Array][] = [
    [VALUE_TYPE.bytes, "$UUID", hex.decode(ARGON2ID)],
    [VALUE_TYPE.bytes, "S", kdf.salt],
    [VALUE_TYPE.uint32, "P", fromNumber(kdf.lanes, 4)],
    [VALUE_TYPE.uint64, "M", fromNumber(kdf.memoryBytes, 8)],
    [VALUE_TYPE.uint64, "I", fromNumber(kdf.passes, 8)],
    [VALUE_TYPE.uint32, "V", fromNumber(ARGON2_VERSION, 4)],
  ];
  const entries = parameters.flatMap(([type, key, value]) => [
    Uint8Array.of(type),
    sized(toUtf8(key)),
    sized(value),
  ]);
  const fields = writeFields([
    [FIELD.cipher, hex.decode(AES)],
    [FIELD.compression, fromNumber(1, 4)],
    [FIELD.seed, seed],
    [FIELD.iv, iv],
    [FIELD.kdf, concat([Uint8Array.of(0, 1), ...entries, Uint8Array.of(0)])],
    [FIELD.end, toUtf8("\r\n\r\n")],
  ]);
  return concat([
    Uint8Array.from(KEEPASS_SIGNATURE),
    fromNumber(KDBX_SIGNATURE, 4),
    Uint8Array.of(0, 0, 4, 0),
    fields,
  ]);
}
