import { ImportError } from "./errors.ts";
import { bytesIn } from "./pieces.ts";

export interface DecodedText {
  text: string;
  /** Nothing in the file says so, but it reads naturally as Windows-1252. */
  isEncodingGuessed: boolean;
}

const SAMPLE_BYTES = 1 << 20;
const WESTERN_SYMBOLS = "€£¥¢§°±µ©®™«»‘’“”„–—…•·´¡¿×÷²ºª\u00a0";
/** French, the letters that people mix in a password, Portuguese, Italian, Icelandic, Estonian. */
const WESTERN_ALPHABETS = [
  "àâæçéèêëîïôœùûüÿ",
  "äöüßéèêàçñáíóúãõåøæ",
  "áàâãçéêíóôõú",
  "àèéìòù",
  "áæðéíóöúýþ",
  "šžõäöü",
];
/** Unassigned bytes, the first byte of Japanese katakana, and two words in a row without a plain letter. */
const FOREIGN_SIGNS = /[\x80-\x9f]|ƒ.ƒ|(?<![a-z])[À-ÿ]{3,} [À-ÿ]{3,}(?![a-z])/;

export const startsWithBytes = (bytes: Uint8Array, start: readonly number[]): boolean =>
  start.every((byte, index) => bytes[index] === byte);

export const fileStartsWith = async (file: Blob, start: readonly number[]): Promise<boolean> =>
  startsWithBytes(await bytesIn(file, 0, start.length), start);

function markedEncoding(bytes: Uint8Array): string | undefined {
  if (startsWithBytes(bytes, [0xff, 0xfe, 0, 0]) || startsWithBytes(bytes, [0, 0, 0xfe, 0xff]))
    throw new ImportError("UnknownEncoding");
  if (startsWithBytes(bytes, [0xff, 0xfe])) return "utf-16le";
  if (startsWithBytes(bytes, [0xfe, 0xff])) return "utf-16be";
  if (startsWithBytes(bytes, [0xef, 0xbb, 0xbf])) return "utf-8";

  // Without a mark, UTF-16 shows in the zero half of each ASCII character.
  const start = bytes.subarray(0, 512);
  const zerosAt = (parity: number) =>
    start.filter((byte, index) => byte === 0 && index % 2 === parity).length;
  const [even, odd] = [zerosAt(0), zerosAt(1)];
  if (Math.abs(odd - even) <= start.length / 4) return undefined;
  return odd > even ? "utf-16le" : "utf-16be";
}

function decodeAs(encoding: string, bytes: Uint8Array): string | null {
  let text;
  try {
    const decoder = new TextDecoder(encoding, { fatal: true });
    // Streaming tells a cut character from a wrong one, and avoids Node 20's shortcut that takes 1252 for Latin-1.
    text = decoder.decode(bytes, { stream: true });
    return text + decoder.decode();
  } catch {
    // A lone accented letter at the very end is more likely Windows-1252 than a cut.
    const isCut = text !== undefined && (encoding !== "utf-8" || /\P{ASCII}/u.test(text));
    if (isCut) throw new ImportError("TruncatedFile");
    return null;
  }
}

/** Other code pages, read as Windows-1252, give runs of letters that no one language has, and rare signs. */
function readsAsWestern(text: string): boolean {
  if (FOREIGN_SIGNS.test(text)) return false;
  let balance = 0;
  for (const [run] of text.matchAll(/\P{ASCII}+/gu)) {
    const letters = [...run].filter((character) => !WESTERN_SYMBOLS.includes(character));
    const isOneLanguage = WESTERN_ALPHABETS.some((alphabet) =>
      letters.every((letter) => alphabet.includes(letter.toLowerCase())),
    );
    balance += isOneLanguage ? run.length : -run.length;
  }
  return balance >= 0;
}

/** The line of the first stray byte, in a file that is otherwise UTF-8. */
function strayByteLine(bytes: Uint8Array): number | undefined {
  const text = new TextDecoder().decode(bytes);
  let [strays, characters] = [0, 0];
  for (const [character] of text.matchAll(/\P{ASCII}/gu)) {
    if (character === "\ufffd") strays++;
    else characters++;
  }
  return characters >= strays ? text.slice(0, text.indexOf("\ufffd")).split("\n").length : undefined;
}

/** Decodes by the byte-order mark, else by `chosen`, else as UTF-8 or Windows-1252. It never drops a byte. */
export function decodeText(bytes: Uint8Array, chosen?: string): DecodedText {
  const marked = markedEncoding(bytes);
  const text = decodeAs(marked ?? chosen ?? "utf-8", bytes);
  if (text !== null) return { text, isEncodingGuessed: false };
  if (marked) throw new ImportError(marked === "utf-8" ? "MixedEncoding" : "DamagedFile");
  if (chosen) throw new ImportError("UnknownEncoding");

  if (bytes.subarray(0, 512).some((byte) => byte < 9)) throw new ImportError("UnknownFormat");
  const western = decodeAs("windows-1252", bytes) ?? "";
  const firstHigh = bytes.findIndex((byte) => byte > 0x7f);
  const line = strayByteLine(bytes);
  if (line !== undefined) throw new ImportError("MixedEncoding", line);
  if (!readsAsWestern(western.slice(firstHigh, firstHigh + SAMPLE_BYTES)))
    throw new ImportError("UnknownEncoding");
  return { text: western, isEncodingGuessed: true };
}
