import { base64, hex } from "@scure/base";
import { argon2d, argon2id } from "hash-wasm";
import { childOf, textIn } from "../../xml.ts";
import { concat, fromNumber, fromUtf8, toUtf8, type Bytes } from "../bytes.ts";
import { ImportError } from "../errors.ts";
import { parseXmlFile } from "../xml/parse.ts";
import type { Header, Kdf } from "./header.ts";

export interface Credentials {
  password?: string;
  keyFile?: Uint8Array;
}

export interface Keys {
  cipher: Bytes;
  /** Each block's HMAC key is derived from this. */
  integrity: Bytes;
}

export const AES_BLOCK = 16;
const ROUNDS_AT_ONCE = 1 << 18;
/** The header is authenticated as the block with the highest index. */
export const HEADER_BLOCK = new Uint8Array(8).fill(0xff);

const digest = async (name: string, parts: Uint8Array[]) =>
  new Uint8Array(await crypto.subtle.digest(name, concat(parts)));
export const sha256 = (...parts: Uint8Array[]): Promise<Bytes> => digest("SHA-256", parts);
export const sha512 = (...parts: Uint8Array[]): Promise<Bytes> => digest("SHA-512", parts);

export async function aesCbc(
  direction: "encrypt" | "decrypt",
  key: Bytes,
  iv: Bytes,
  data: Bytes,
): Promise<Bytes> {
  const imported = await crypto.subtle.importKey("raw", key, "AES-CBC", false, [direction]);
  return new Uint8Array(await crypto.subtle[direction]({ name: "AES-CBC", iv }, imported, data));
}

export async function blockHmac(keys: Keys, index: Bytes, parts: Uint8Array[]): Promise<Bytes> {
  const algorithm = { name: "HMAC", hash: "SHA-256" };
  const key = await crypto.subtle.importKey("raw", await sha512(index, keys.integrity), algorithm, false, [
    "sign",
  ]);
  return new Uint8Array(await crypto.subtle.sign("HMAC", key, concat(parts)));
}

export function dataHmac(keys: Keys, index: number, data: Uint8Array): Promise<Bytes> {
  const position = fromNumber(index, 8);
  return blockHmac(keys, position, [position, fromNumber(data.length, 4), data]);
}

async function xmlKey(text: string): Promise<Uint8Array> {
  try {
    const root = parseXmlFile([text.trimStart()]);
    const data = childOf(childOf(root, "Key"), "Data");
    const digits = data?.text.replace(/\s/g, "") ?? "";
    if (!textIn(childOf(root, "Meta"), "Version").startsWith("2")) return base64.decode(digits);
    const key = hex.decode(digits);
    if (hex.encode(await sha256(key)).startsWith(data?.attributes.Hash?.toLowerCase() ?? "")) return key;
  } catch {
    // Reported below, like a wrong checksum.
  }
  throw new ImportError("DamagedKeyFile");
}

/** A key file is KeePass's XML, 32 raw bytes, 64 hexadecimal digits, or any other file, which is hashed. */
async function keyFileKey(file: Uint8Array): Promise<Uint8Array> {
  const text = file.length < 10_000 ? fromUtf8(file) : "";
  if (text.includes("<KeyFile>")) return xmlKey(text);
  if (file.length === 32) return file;
  return /^[\da-f]{64}$/i.test(text) ? hex.decode(text) : sha256(file);
}

/** The composite keys that these credentials may stand for, the likeliest first. */
export async function compositeKeys({ password = "", keyFile }: Credentials): Promise<Bytes[]> {
  const file = keyFile ? [await keyFileKey(keyFile)] : [];
  const spellings = [...new Set([password, password.normalize("NFC")])];
  const withPassword = spellings.map(async (spelling) => sha256(await sha256(toUtf8(spelling)), ...file));
  // No password is not the same key as an empty one, and a form cannot tell them apart.
  return Promise.all(keyFile && password === "" ? [sha256(...file), ...withPassword] : withPassword);
}

/** CBC over zeros encrypts its own last block again and again, which is AES-KDF at native speed. */
async function encryptRepeatedly(block: Bytes, key: Bytes, rounds: number): Promise<Bytes> {
  let last = block;
  for (let left = rounds; left > 0; left -= ROUNDS_AT_ONCE) {
    const length = Math.min(left, ROUNDS_AT_ONCE) * AES_BLOCK;
    last = (await aesCbc("encrypt", key, last, new Uint8Array(length))).slice(length - AES_BLOCK, length);
  }
  return last;
}

async function stretch(composite: Bytes, kdf: Kdf): Promise<Uint8Array> {
  if (kdf.name === "aes") {
    const halves = [composite.slice(0, AES_BLOCK), composite.slice(AES_BLOCK)];
    return sha256(
      ...(await Promise.all(halves.map((half) => encryptRepeatedly(half, kdf.salt, kdf.rounds)))),
    );
  }
  return (kdf.name === "argon2d" ? argon2d : argon2id)({
    password: composite,
    salt: kdf.salt,
    memorySize: Math.floor(kdf.memoryBytes / 1024),
    iterations: kdf.passes,
    parallelism: kdf.lanes,
    hashLength: 32,
    outputType: "binary",
  });
}

export const expandKeys = async (stretched: Uint8Array, seed: Bytes): Promise<Keys> => ({
  cipher: await sha256(seed, stretched),
  integrity: await sha512(seed, stretched, Uint8Array.of(1)),
});

export const deriveKeys = async (
  composite: Bytes,
  { kdf, seed }: Pick<Header, "kdf" | "seed">,
): Promise<Keys> => expandKeys(await stretch(composite, kdf), seed);
