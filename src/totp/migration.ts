import { base32nopad } from "@scure/base";
import { PbfReader } from "pbf";
import { querySettings, startsWithScheme, totpAddress, totpLabel } from "./address.ts";
import { totpError } from "./errors.ts";

// Google Authenticator's "Transfer accounts" is a protocol buffer. These are its field numbers and enums.
const ACCOUNT = 1;
const FIELD = { secret: 1, name: 2, issuer: 3, algorithm: 4, digits: 5, type: 6, counter: 7 };
const ALGORITHMS = ["", "SHA1", "SHA256", "SHA512", "MD5"];
const EIGHT_DIGITS = 2;
const COUNTER_BASED = 1;

interface Account {
  secret: string;
  name: string;
  issuer: string;
  algorithm: number;
  digits: number;
  type: number;
  counter: number;
}

function readAccountField(field: number, account: Account, reader: PbfReader): void {
  if (field === FIELD.secret) account.secret = base32nopad.encode(reader.readBytes());
  for (const name of ["name", "issuer"] as const) {
    if (field === FIELD[name]) account[name] = reader.readString();
  }
  for (const name of ["algorithm", "digits", "type", "counter"] as const) {
    if (field === FIELD[name]) account[name] = reader.readVarint();
  }
}

function readPayloadField(field: number, accounts: Account[], reader: PbfReader): void {
  if (field !== ACCOUNT) return;
  const blank = { secret: "", name: "", issuer: "", algorithm: 0, digits: 0, type: 0, counter: 0 };
  accounts.push(reader.readMessage(readAccountField, blank));
  // The reader does not mind a message that is cut short, which would give a wrong secret.
  if (reader.pos > reader.length) throw totpError("InvalidTotp");
}

function addressOf({ secret, name, issuer, algorithm, digits, type, counter }: Account): string {
  // The name often repeats the issuer, as the label of the address that it once came from.
  const label = totpLabel(totpAddress({ account: name }, {}));
  const settings = {
    secret,
    algorithm: ALGORITHMS[algorithm] ?? "unknown",
    digits: digits === EIGHT_DIGITS ? 8 : 6,
    counter,
  };
  const account = name && label.account;
  const scheme = type === COUNTER_BASED ? "hotp" : "totp";
  return totpAddress({ issuer: issuer || label.issuer, account }, settings, scheme);
}

export const isMigration = (text: string): boolean => startsWithScheme(text, "otpauth-migration://");

/** The `otpauth://` address of each account in an `otpauth-migration://` address. */
export function migratedAddresses(address: string): string[] {
  // An unescaped plus reads as a space, and some tools write the URL-safe alphabet.
  const data = (querySettings(address).get("data") ?? "").replace(/[ -]/g, "+").replaceAll("_", "/");
  try {
    const bytes = Uint8Array.from(atob(data), (character) => character.charCodeAt(0));
    const accounts = new PbfReader(bytes).readFields<Account[]>(readPayloadField, []);
    if (accounts.length > 0) return accounts.map(addressOf);
  } catch {
    // Reported below, like an address without accounts.
  }
  throw totpError("InvalidTotp");
}
