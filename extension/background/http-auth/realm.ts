/** What windows-1252 makes of the bytes 0x80 to 0x9F. Elsewhere it agrees with Latin-1. */
const WINDOWS_1252 = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";

function utf8Of(latin1: string): string | undefined {
  const bytes = Uint8Array.from(latin1, (character) => character.charCodeAt(0));
  try {
    return new TextDecoder("utf-8", { fatal: true, ignoreBOM: true }).decode(bytes);
  } catch {
    return undefined;
  }
}

/**
 * Chromium reads a realm's bytes as windows-1252 and Firefox as Latin-1, though most servers send UTF-8.
 * The first spelling is the one the server meant. An imported login may hold either of the others.
 */
export function realmSpellings(reported: string): [string, ...string[]] {
  const latin1 = reported.replace(/[\u0100-\uffff]/g, (character) =>
    WINDOWS_1252.includes(character)
      ? String.fromCharCode(0x80 + WINDOWS_1252.indexOf(character))
      : character,
  );
  if (/[\u0100-\uffff]/.test(latin1)) return [reported];
  const windows = latin1.replace(/[\x80-\x9f]/g, (byte) => WINDOWS_1252.charAt(byte.charCodeAt(0) - 0x80));
  const meant = utf8Of(latin1) ?? windows;
  return [meant, ...new Set([windows, latin1].filter((spelling) => spelling !== meant))];
}
