import { KeystileError } from "../../../src/errors.ts";
import { codesInImage } from "../../../src/totp/qr.ts";

/** The decoder's own limit. A larger photograph is scaled down to it. */
const LONGEST_SIDE = 4096;
/** A QR code cropped to its very edge lacks the margin by which it is found. */
const MARGIN = 16;

/** The address of each one-time code in a picture. It is read here, and goes nowhere. */
export async function readCodes(picture: Blob): Promise<string[]> {
  const bitmap = await createImageBitmap(picture).catch(() => {
    throw new KeystileError("UnreadableImage", "The file is not an image that this browser can open.");
  });
  const scale = Math.min(1, (LONGEST_SIDE - 2 * MARGIN) / Math.max(bitmap.width, bitmap.height));
  const [width, height] = [Math.floor(bitmap.width * scale), Math.floor(bitmap.height * scale)];
  const canvas = new OffscreenCanvas(width + 2 * MARGIN, height + 2 * MARGIN);
  const context = canvas.getContext("2d", { willReadFrequently: true }) as OffscreenCanvasRenderingContext2D;
  context.fillStyle = "white";
  context.fillRect(0, 0, canvas.width, canvas.height);
  context.drawImage(bitmap, MARGIN, MARGIN, width, height);
  bitmap.close();
  return codesInImage(context.getImageData(0, 0, canvas.width, canvas.height));
}
