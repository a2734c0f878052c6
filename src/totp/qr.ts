import { decodeQRBatch, type Image } from "qr/decode.js";
import { KeystileError } from "../errors.ts";
import { CODE_ADDRESS } from "./address.ts";
import { isMigration, migratedAddresses } from "./migration.ts";

const SEARCH = { effort: Infinity, timeLimit: 2000 };

/** A dark theme may draw a QR code light on dark. */
const inverted = (image: Image): Image => ({
  width: image.width,
  height: image.height,
  data: image.data.map((value, index) => (index % 4 === 3 ? value : 255 - value)),
});

async function textsIn(image: Image): Promise<string[]> {
  const maxSize = { width: image.width, height: image.height };
  const [results = []] = await decodeQRBatch([image], { ...SEARCH, maxSize });
  return results.filter((result) => typeof result === "string");
}

/** The address of each one-time code that the QR codes in an RGBA image hold. Throws when there is none. */
export async function codesInImage(image: Image): Promise<string[]> {
  const isCode = (text: string) => CODE_ADDRESS.test(text);
  const texts = await textsIn(image);
  if (!texts.some(isCode)) texts.push(...(await textsIn(inverted(image))));
  if (texts.length === 0) throw new KeystileError("NoQrCode", "No QR code was found.");

  const codes = texts
    .filter(isCode)
    .flatMap((text) => (isMigration(text) ? migratedAddresses(text) : [text]));
  if (codes.length === 0) throw new KeystileError("OtherQrCode", "The QR code is not for a one-time code.");
  return [...new Set(codes)];
}
