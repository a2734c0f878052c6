import { KeystileError } from "../errors.ts";

const PROBLEMS = {
  InvalidTotp:
    "This is neither an otpauth:// address nor a secret made of the letters A to Z and digits 2 to 7.",
  CounterBasedTotp: "This address is for counter-based codes. Only time-based codes are supported.",
  UnsupportedTotp: "This address has an unsupported algorithm, number of digits or period.",
  SeveralTotps: "This address holds the codes of several accounts. Import it, or export one account alone.",
};

export const totpError = (code: keyof typeof PROBLEMS): KeystileError =>
  new KeystileError(code, PROBLEMS[code], "totp");
