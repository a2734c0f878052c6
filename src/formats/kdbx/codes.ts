import { base32nopad, hex } from "@scure/base";
import { totpAddress, type TotpSettings } from "../../totp/address.ts";
import { fromAnyBase64, toUtf8 } from "../bytes.ts";

type Value = (name: string) => string;

export interface FoundCode {
  totp: string;
  /** The fields that it was made from. Any others stay custom fields. */
  names: string[];
}

const addressOf = (secret: string, settings: TotpSettings) =>
  totpAddress({}, { secret: secret.replace(/[\s-]/g, ""), ...settings });

const encoded = (bytes: Uint8Array | null) => (bytes ? base32nopad.encode(bytes) : "");

/** KeePass takes the secret in any of four spellings, each under a name of its own. Each gives base32. */
const SPELLINGS: Record<string, (text: string) => string> = {
  "TimeOtp-Secret": (text) => encoded(toUtf8(text)),
  "TimeOtp-Secret-Hex": (text) => {
    const digits = text.replace(/\s/g, "");
    return /^(?:[\da-f]{2})+$/i.test(digits) ? encoded(hex.decode(digits)) : "";
  },
  "TimeOtp-Secret-Base32": (text) => text,
  "TimeOtp-Secret-Base64": (text) => encoded(fromAnyBase64(text)),
};

function fromKeePass(value: Value): FoundCode | undefined {
  for (const [name, toBase32] of Object.entries(SPELLINGS)) {
    const secret = value(name) && toBase32(value(name));
    if (!secret) continue;
    const names = ["TimeOtp-Length", "TimeOtp-Period", "TimeOtp-Algorithm"];
    const [digits, period, algorithm] = names.map(value);
    const totp = addressOf(secret, { digits, period, algorithm: algorithm?.replace(/HMAC|-/g, "") });
    return { totp, names: [name, ...names] };
  }
  return undefined;
}

/** KeePassXC writes an address, and the KeeOtp plug-in a query. */
function fromOtp(otp: string): FoundCode {
  if (!otp.startsWith("key=")) return { totp: otp, names: ["otp"] };
  const { key = "", size, step, otpHashMode } = Object.fromEntries(new URLSearchParams(otp));
  return {
    totp: addressOf(key, { digits: size, period: step, algorithm: otpHashMode?.toUpperCase() }),
    names: ["otp"],
  };
}

/** The TrayTOTP plug-in's, where `S` in place of the digits means Steam. */
function fromSeed(value: Value): FoundCode {
  const [period, digits] = value("TOTP Settings").split(";");
  const settings = digits === "S" ? { period, encoder: "steam" } : { period, digits };
  return { totp: addressOf(value("TOTP Seed"), settings), names: ["TOTP Seed", "TOTP Settings"] };
}

/** KeePassXC, KeePass and two plug-ins each store a one-time code's secret in their own way. */
export function findCode(value: Value): FoundCode | undefined {
  if (value("otp")) return fromOtp(value("otp"));
  return value("TOTP Seed") ? fromSeed(value) : fromKeePass(value);
}
