import { HOTP, Secret } from "otpauth/slim";
import { KeystileError } from "../errors.ts";

export interface Totp {
  secret: Secret;
  algorithm: string;
  digits: number;
  /** In seconds. */
  period: number;
  /** Steam spells the same number as five letters and digits. */
  isSteam: boolean;
}

export interface TimedCode {
  code: string;
  period: number;
  /** In milliseconds since the epoch. */
  expiresAt: number;
}

const MAX_TEXT_LENGTH = 4096;
/** Below 40 bits it is a code or a word pasted by mistake. */
const MIN_SECRET_LENGTH = 8;
const ALGORITHMS = ["SHA1", "SHA224", "SHA256", "SHA384", "SHA512"];
const STEAM_ALPHABET = "23456789BCDFGHJKMNPQRTVWXY";

const PROBLEMS = {
  InvalidTotp:
    "This is neither an otpauth:// address nor a secret made of the letters A to Z and digits 2 to 7.",
  CounterBasedTotp: "This address is for counter-based codes. Only time-based codes are supported.",
  UnsupportedTotp: "This address has an unsupported algorithm, number of digits or period.",
};

const problem = (code: keyof typeof PROBLEMS) => new KeystileError(code, PROBLEMS[code], "totp");

/** Sites show a secret in groups and in either case, and copying can bring invisible characters along. */
function readSecret(written: string): Secret {
  const letters = /^([A-Za-z2-7]+)=*$/.exec(written.replace(/[\s\p{Pd}\p{Cf}]/gu, ""))?.[1] ?? "";
  if (letters.length < MIN_SECRET_LENGTH) throw problem("InvalidTotp");
  return Secret.fromBase32(letters);
}

function readNumber(written: string, least: number, most: number): number {
  const number = Number(written);
  if (!/^\d+$/.test(written) || number < least || number > most) throw problem("UnsupportedTotp");
  return number;
}

/** The settings in an address, by lower-case name. Its label is not read, so a malformed one does no harm. */
function settingsIn(text: string): Map<string, string> {
  const startsWith = (prefix: string) => text.toLowerCase().startsWith(prefix);
  if (startsWith("otpauth://hotp")) throw problem("CounterBasedTotp");
  if (startsWith("steam://")) {
    return new Map(Object.entries({ secret: text.slice("steam://".length), encoder: "steam" }));
  }
  const isSteam = startsWith("otpauth://steam");
  if (!isSteam && !startsWith("otpauth://totp")) return new Map([["secret", text]]);

  const query = new URLSearchParams(text.slice(text.indexOf("?") + 1).replaceAll("&amp;", "&"));
  if (isSteam) query.set("encoder", "steam");
  return new Map([...query].map(([name, value]) => [name.toLowerCase(), value.trim()]));
}

/** Reads an `otpauth://` address or a bare secret. Throws a `KeystileError` on the field `totp`. */
export function parseTotp(text: string): Totp {
  if (text.length > MAX_TEXT_LENGTH) throw problem("InvalidTotp");
  const settings = settingsIn(text.trim());
  const secret = readSecret(settings.get("secret") ?? "");
  const algorithm = (settings.get("algorithm") || "SHA1").toUpperCase().replace(/HMAC|-/g, "");
  if (!ALGORITHMS.includes(algorithm)) throw problem("UnsupportedTotp");
  const isSteam = settings.get("encoder")?.toLowerCase() === "steam";
  return {
    secret,
    algorithm,
    // Ten digits hold the whole of the 31-bit number.
    digits: isSteam ? 10 : readNumber(settings.get("digits") || "6", 4, 10),
    period: readNumber(settings.get("period") || "30", 1, 86_400),
    isSteam,
  };
}

function steamCode(number: number): string {
  const base = STEAM_ALPHABET.length;
  return Array.from(
    { length: 5 },
    (_, place) => STEAM_ALPHABET[Math.floor(number / base ** place) % base],
  ).join("");
}

/** The code at a time given in milliseconds since the epoch. */
export function totpCode(text: string, now: number): TimedCode {
  const { period, isSteam, ...key } = parseTotp(text);
  const counter = Math.floor(now / 1000 / period);
  const digits = HOTP.generate({ ...key, counter });
  return {
    code: isSteam ? steamCode(Number(digits)) : digits,
    period,
    expiresAt: (counter + 1) * period * 1000,
  };
}
