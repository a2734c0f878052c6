export const digitsIn = (text: string): string => text.normalize("NFKC").replace(/\D/g, "");

export const joined = (parts: (string | undefined | false)[], separator = " "): string =>
  parts.filter(Boolean).join(separator);

/** A text without its case, accents, spaces and punctuation, to compare it with another. */
export const plain = (text = ""): string =>
  text
    .toLowerCase()
    .replaceAll("ı", "i")
    .replaceAll("ß", "ss")
    .normalize("NFKD")
    .replace(/[^\p{L}\d]/gu, "");

/** The languages that a page's lists may be written in. A page often declares the wrong one, or a malformed tag. */
export function languagesFor(declared: string): string[] {
  const own = /^[a-z]{2,3}(?![a-z])/i.exec(declared) ?? [];
  return [...new Set([...own, "en", globalThis.navigator?.language ?? "en"])];
}
