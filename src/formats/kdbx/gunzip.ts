import { Gunzip } from "fflate";
import { toNumber, type Bytes } from "../bytes.ts";
import { ImportError } from "../errors.ts";
import { LIMITS } from "../limits.ts";

/** Small, because a slice is inflated whole before anything can stop it. */
const SLICE_BYTES = 16 * 1024;

export const declaredSize = (gzipped: Bytes): number => toNumber(gzipped.subarray(-4));

/** Inflates to exactly the size that the data declares, so a lie about it costs no more. */
export function gunzip(bytes: Bytes): Bytes {
  const size = declaredSize(bytes);
  if (size > LIMITS.archiveBytes) throw new ImportError("UnzipsTooLarge");
  const output = new Uint8Array(size);
  let length = 0;
  try {
    const inflater = new Gunzip((part) => {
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
