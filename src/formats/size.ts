import { ZIP_SIGNATURE } from "./archive.ts";
import type { Bytes } from "./bytes.ts";
import { startsWithBytes } from "./decode.ts";
import { ImportError } from "./errors.ts";
import { KEEPASS_SIGNATURE } from "./kdbx/header.ts";
import { LIMITS } from "./limits.ts";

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

function isTooLarge(bytes: Bytes): boolean {
  if (bytes.length <= LIMITS.fileBytes) return false;
  if (startsWithBytes(bytes, ZIP_SIGNATURE) || startsWithBytes(bytes, KEEPASS_SIGNATURE))
    return bytes.length > LIMITS.archiveBytes;
  return bytes.length > LIMITS.fileWithAttachmentsBytes || hasTooMuchText(bytes);
}

/** The file's bytes, unless it is past the limit for its kind. */
export function withinLimit(file: Uint8Array | ArrayBuffer): Bytes {
  const bytes = ArrayBuffer.isView(file)
    ? new Uint8Array(file.buffer as ArrayBuffer, file.byteOffset, file.byteLength)
    : new Uint8Array(file);
  if (isTooLarge(bytes)) throw new ImportError("FileTooLarge");
  return bytes;
}
