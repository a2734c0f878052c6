import type { Bytes } from "./bytes.ts";
import { ImportError } from "./errors.ts";

/** Small, because a slice is inflated whole before anything can stop it. */
const SLICE_BYTES = 16 * 1024;

interface Inflater {
  push(slice: Uint8Array, isLast: boolean): void;
}

/** Runs one of fflate's streams to exactly the size that the file declared, so a lie about it costs no more. */
export function inflateTo(
  size: number,
  bytes: Bytes,
  create: (write: (part: Uint8Array) => void) => Inflater,
): Bytes {
  const output = new Uint8Array(size);
  let length = 0;
  try {
    const inflater = create((part) => {
      output.set(part, length);
      length += part.length;
    });
    for (let at = 0; at < bytes.length; at += SLICE_BYTES)
      inflater.push(bytes.subarray(at, at + SLICE_BYTES), at + SLICE_BYTES >= bytes.length);
  } catch {
    throw new ImportError("DamagedFile");
  }
  if (length !== size) throw new ImportError("DamagedFile");
  return output;
}
