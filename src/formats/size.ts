import type { Bytes } from "./bytes.ts";
import { ImportError } from "./errors.ts";
import { LIMITS } from "./limits.ts";
import { bytesIn } from "./pieces.ts";

const SHORTEST_ATTACHMENT = 1024;
const IS_BASE64 = Uint8Array.from({ length: 256 }, (_, byte) =>
  Number(/[\w+/\\-]/.test(String.fromCharCode(byte))),
);

/** JSON and XML hold attachments as long runs of base64, which are not counted as text. */
function hasTooMuchText(bytes: Bytes): boolean {
  if (!/^\s*[{<]/.test(new TextDecoder().decode(bytes.subarray(0, 64)))) return true;
  let [text, runStart] = [0, 0];
  for (let at = 0; at < bytes.length && text <= LIMITS.fileBytes; at++) {
    if (IS_BASE64[bytes[at] ?? 0]) continue;
    const run = at - runStart;
    text += run < SHORTEST_ATTACHMENT ? run + 1 : 1;
    runStart = at + 1;
  }
  return text > LIMITS.fileBytes;
}

/** The bytes of a file that must be read whole, unless it is past the limit for a text. */
export async function withinLimit(file: Blob): Promise<Bytes> {
  if (file.size > LIMITS.fileWithAttachmentsBytes) throw new ImportError("FileTooLarge");
  const bytes = await bytesIn(file);
  if (bytes.length > LIMITS.fileBytes && hasTooMuchText(bytes)) throw new ImportError("FileTooLarge");
  return bytes;
}
