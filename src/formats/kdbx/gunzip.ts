import { Gunzip } from "fflate";
import { toNumber, type Bytes } from "../bytes.ts";
import { ImportError } from "../errors.ts";
import { LIMITS } from "../limits.ts";
import { joined, slicesOf, type Pieces } from "../pieces.ts";

/** Small, because a slice is inflated whole before anything can stop it. */
const SLICE_BYTES = 64 * 1024;
/** Gzip declares only the remainder of a larger size. */
const SIZE_MODULUS = 2 ** 32;

export const declaredSize = (gzipped: Bytes): number => toNumber(gzipped.subarray(-4));

/** Inflates to the size that the data declares, and never past `limit`, so a lie about it costs no more. */
export async function* gunzipPieces(gzipped: Pieces, declared: number, limit: number): AsyncGenerator<Bytes> {
  if (declared > limit) throw new ImportError("UnzipsTooLarge");
  const largest = limit - ((limit - declared) % SIZE_MODULUS);
  const inflated: Bytes[] = [];
  let length = 0;
  const inflater = new Gunzip((part) => {
    inflated.push(part as Bytes);
    length += part.length;
  });
  function inflate(slice: Bytes, isLast: boolean): Bytes[] {
    try {
      inflater.push(slice, isLast);
    } catch {
      throw new ImportError("DamagedFile");
    }
    if (length > largest || (isLast && length % SIZE_MODULUS !== declared))
      throw new ImportError("DamagedFile");
    return inflated.splice(0);
  }

  for await (const piece of gzipped) {
    for (const slice of slicesOf(piece, SLICE_BYTES)) yield* inflate(slice, false);
  }
  yield* inflate(new Uint8Array(), true);
}

export const gunzip = (bytes: Bytes): Promise<Bytes> =>
  joined(gunzipPieces([bytes], declaredSize(bytes), LIMITS.archiveBytes));
