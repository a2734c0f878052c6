import { afterOrigin, isLoopback, isWebOrigin, toOrigin } from "./origin.ts";
import { parseUrl } from "./parse.ts";

function looksLikeFilePath(text: string): boolean {
  const hasDriveLetter = parseUrl(text)?.scheme.length === 1 && (text[2] === "\\" || text[2] === "/");
  return hasDriveLetter || text.startsWith("\\\\") || (text.startsWith("/") && !text.startsWith("//"));
}

/**
 * The origin a person meant by an address such as `example.com:8080` or `C:\site\login.html`, or `null`.
 * A missing scheme is https, so that a guess never sends a password in the clear to another machine.
 */
export function guessOrigin(address: string): string | null {
  const text = address.trim();
  if (looksLikeFilePath(text)) return "file://";
  const written = toOrigin(text);
  if (written || parseUrl(text)?.hostKind) return written;

  const url = parseUrl(`https://${text}`);
  // With credentials it was an e-mail address or a `mailto:`, and a bare number only looks like IPv4.
  if (!url || url.username || url.password) return null;
  if (url.hostKind === "ipv4" && !text.includes(url.hostname)) return null;
  // A scheme with a broken host after it would otherwise pass for the host.
  if (text.toLowerCase().startsWith(`${url.hostname}:/`)) return null;
  const isPlainHttp = url.port === 80 || (isLoopback(url) && !text.includes(":443"));
  return isPlainHttp ? toOrigin(`http://${text}`) : url.origin;
}

export interface GuessedAddress {
  origin: string;
  /** The whole address, without any name and password in it, where it is more than the origin. */
  url?: string;
}

/** As `guessOrigin`, keeping what follows the origin of a web address. */
export function guessAddress(address: string): GuessedAddress | null {
  const origin = guessOrigin(address);
  if (origin === null) return null;
  const text = address.trim();
  const url = isWebOrigin(origin) && parseUrl(toOrigin(text) ? text : `https://${text}`);
  if (!url) return { origin };
  const rest = afterOrigin(url);
  return rest === "/" ? { origin } : { origin, url: origin + rest };
}
