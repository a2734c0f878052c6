import { ImportError } from "./errors.ts";

/** Small, because a browser inflates each slice whole before it can be told to stop. */
const SLICE_BYTES = 32 * 1024;

/** Inflates to exactly the size the file declared, so a file that lies about it costs no more than it said. */
export async function inflate(
  bytes: Uint8Array<ArrayBuffer>,
  format: "gzip" | "deflate-raw",
  size: number,
): Promise<Uint8Array<ArrayBuffer>> {
  const { readable, writable } = new DecompressionStream(format);
  const [reader, writer] = [readable.getReader(), writable.getWriter()];
  const feed = async () => {
    for (let at = 0; at < bytes.length; at += SLICE_BYTES)
      await writer.write(bytes.subarray(at, at + SLICE_BYTES));
    await writer.close();
  };
  // Whatever stops the feeding also fails the reading below.
  feed().catch(() => undefined);

  const output = new Uint8Array(size);
  let length = 0;
  try {
    for (let part = await reader.read(); !part.done; part = await reader.read()) {
      output.set(part.value, length);
      length += part.value.length;
    }
  } catch {
    await reader.cancel().catch(() => undefined);
    throw new ImportError("DamagedFile");
  }
  if (length !== size) throw new ImportError("DamagedFile");
  return output;
}
