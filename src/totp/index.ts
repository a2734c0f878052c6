import { HOTP, Secret } from "otpauth/slim";
import { querySettings, startsWithScheme, totpAddress, totpLabel, type TotpLabel } from "./address.ts";
import { totpError } from "./errors.ts";
import { isMigration, migratedAddresses } from "./migration.ts";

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
const STEAM_LENGTH = 5;
const STEAM_ALPHABET = "23456789BCDFGHJKMNPQRTVWXY";

/** Sites show a secret in groups and in either case, and copying can bring invisible characters along. */
function readSecret(written: string): Secret {
  const letters = /^([A-Za-z2-7]+)=*$/.exec(written.replace(/[\s\p{Pd}\p{Cf}]/gu, ""))?.[1] ?? "";
  if (letters.length < MIN_SECRET_LENGTH) throw totpError("InvalidTotp");
  return Secret.fromBase32(letters);
}

function readNumber(written: string, least: number, most: number): number {
  const number = Number(written);
  if (!/^\d+$/.test(written) || number < least || number > most) throw totpError("UnsupportedTotp");
  return number;
}

/** The same code under the `otpauth://` scheme, where it was given under Apple's or Google's own. */
function withStandardScheme(text: string): string {
  if (!isMigration(text)) return text.replace(/^apple-(?=otpauth:)/i, "");
  const [only = "", ...others] = migratedAddresses(text);
  if (others.length > 0) throw totpError("SeveralTotps");
  return only;
}

function settingsIn(text: string): Map<string, string> {
  if (startsWithScheme(text, "otpauth://hotp")) throw totpError("CounterBasedTotp");
  if (startsWithScheme(text, "steam://")) {
    return new Map(Object.entries({ secret: text.slice("steam://".length), encoder: "steam" }));
  }
  const hasSteamType = startsWithScheme(text, "otpauth://steam");
  if (!hasSteamType && !startsWithScheme(text, "otpauth://totp")) return new Map([["secret", text]]);

  const settings = querySettings(text);
  // Steam's own address says nothing of its letters, so its name has to tell.
  if (hasSteamType || totpLabel(text).issuer.toLowerCase() === "steam") settings.set("encoder", "steam");
  return settings;
}

/** Reads an `otpauth://` address or a bare secret. Throws a `KeystileError` on the field `totp`. */
export function parseTotp(text: string): Totp {
  if (text.length > MAX_TEXT_LENGTH) throw totpError("InvalidTotp");
  const settings = settingsIn(withStandardScheme(text.trim()));
  const secret = readSecret(settings.get("secret") ?? "");
  const algorithm = (settings.get("algorithm") || "SHA1").toUpperCase().replace(/HMAC|-/g, "");
  if (!ALGORITHMS.includes(algorithm)) throw totpError("UnsupportedTotp");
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

/** Why `parseTotp` refuses the text, or `undefined` when it gives codes. */
export function totpFault(text: string): unknown {
  try {
    parseTotp(text);
    return undefined;
  } catch (error) {
    return error;
  }
}

/** An address that spells out every setting, so that any other program makes the same codes. */
export function explicitTotp(text: string, fallback: TotpLabel): string {
  const { secret, algorithm, digits, period, isSteam } = parseTotp(text);
  const own = totpLabel(withStandardScheme(text.trim()));
  const settings = { secret: secret.base32, algorithm, period, digits };
  const steam = { digits: STEAM_LENGTH, encoder: "steam" };
  const label = own.issuer || own.account ? own : fallback;
  // Under Steam's name, six digits would be read back as five letters.
  const issuer = !isSteam && label.issuer.toLowerCase() === "steam" ? "" : label.issuer;
  const account = label.account.replaceAll(":", " ");
  return totpAddress({ issuer, account }, { ...settings, ...(isSteam && steam) });
}

function steamCode(number: number): string {
  const base = STEAM_ALPHABET.length;
  return Array.from(
    { length: STEAM_LENGTH },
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
