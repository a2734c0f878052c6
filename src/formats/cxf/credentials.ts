import { base64urlnopad } from "@scure/base";
import { isLogin, type Card, type Identity, type Passkey, type VaultRecord } from "../../record/record.ts";
import type { CustomField } from "../../record/fields/common.ts";
import { totpLabel } from "../../totp/address.ts";
import { explicitTotp, parseTotp, totpFault } from "../../totp/index.ts";
import { randomBytes } from "../../vault/crypto/cipher.ts";
import { labelledFields } from "../labelled-fields.ts";
import { toCodes, type Place } from "./places.ts";

type Credential = Record<string, unknown>;

/** A kind's credentials, and those of its values that the format has no field for. */
interface Written {
  credentials: Credential[];
  others: CustomField[];
}

/** The format counts a period in one byte. */
const LONGEST_PERIOD = 255;

export const randomText = (bytes: number): string => base64urlnopad.encode(randomBytes(bytes));

const field = (value: string | undefined, fieldType = "string") => (value ? { fieldType, value } : undefined);
const concealed = (value: string | undefined) => field(value, "concealed-string");

const plainFields = (values: Record<string, string | number | undefined>): CustomField[] =>
  Object.entries(values).flatMap(([name, value]) => (value ? { name, value: String(value) } : []));

function ofCard({ number, holder, securityCode, expiryMonth, expiryYear }: Card): Written {
  const expiry =
    expiryMonth && expiryYear ? `${expiryYear}-${String(expiryMonth).padStart(2, "0")}` : undefined;
  const card = {
    type: "credit-card",
    number: concealed(number),
    fullName: field(holder),
    verificationNumber: concealed(securityCode),
    expiryDate: field(expiry, "year-month"),
  };
  return {
    credentials: [card],
    others: expiry ? [] : plainFields({ "Expiry month": expiryMonth, "Expiry year": expiryYear }),
  };
}

const IDENTITY_PLACED = "givenName middleName familyName phone street street2 city postalCode".split(" ");

/** The format takes a country and a region only as ISO 3166 codes. */
function ofIdentity(identity: Identity): Written {
  const codes = toCodes(identity);
  const name = {
    type: "person-name",
    given: field(identity.givenName),
    given2: field(identity.middleName),
    surname: field(identity.familyName),
  };
  const address = {
    type: "address",
    streetAddress: field([identity.street, identity.street2].filter(Boolean).join("\n")),
    postalCode: field(identity.postalCode),
    city: field(identity.city),
    territory: field(codes.region, "subdivision-code"),
    country: field(codes.country, "country-code"),
    tel: field(identity.phone),
  };
  const placed = [...IDENTITY_PLACED, ...Object.keys(codes).filter((part) => codes[part as keyof Place])];
  const others = labelledFields(identity, placed);
  return { credentials: [name, address], others };
}

function ofPasskey(passkey: Passkey): Written {
  const { prfSecret, prfSecretUnverified } = passkey;
  // Both are required. Nothing was ever derived from one that is missing, so any fresh secret will do.
  const hmacCredentials = {
    algorithm: "hmac-sha256",
    credWithUV: prfSecret,
    credWithoutUV: prfSecretUnverified ?? randomText(32),
  };
  const credential = {
    type: "passkey",
    credentialId: passkey.credentialId,
    rpId: passkey.rpId,
    username: passkey.username ?? "",
    userDisplayName: passkey.userDisplayName ?? "",
    userHandle: passkey.userHandle ?? "",
    key: passkey.privateKey,
    ...(prfSecret && { fido2Extensions: { hmacCredentials } }),
  };
  return { credentials: [credential], others: [] };
}

function ofCode(totp: string): Credential | undefined {
  if (totpFault(totp)) return undefined;
  const { secret, period, digits, algorithm, isSteam } = parseTotp(totp);
  const { issuer, account } = totpLabel(explicitTotp(totp, { issuer: "", account: "" }));
  const kind = isSteam ? { algorithm: "steam", digits: 5 } : { algorithm: algorithm.toLowerCase(), digits };
  const names = issuer ? { issuer, username: account } : {};
  return period > LONGEST_PERIOD
    ? undefined
    : { type: "totp", secret: secret.base32, period, ...kind, ...names };
}

function ofSignIn(username: string | undefined, password: string | undefined, totp = ""): Written {
  const code = ofCode(totp);
  const signIn = { type: "basic-auth", username: field(username), password: concealed(password) };
  const others = totp && !code ? [{ name: "One-time code secret", value: totp, hidden: true }] : [];
  return { credentials: code ? [signIn, code] : [signIn], others };
}

function written(record: VaultRecord): Written {
  if (isLogin(record)) return ofSignIn(record.username, record.password, record.totp);
  if (record.kind === "account") return ofSignIn(record.username, undefined, record.totp);
  if (record.kind === "card") return ofCard(record);
  if (record.kind === "identity") return ofIdentity(record);
  return record.kind === "passkey" ? ofPasskey(record) : { credentials: [], others: labelledFields(record) };
}

function sectionsOf(fields: CustomField[]): Credential[] {
  const sections = new Map<string | undefined, object[]>();
  for (const { name, value, hidden, section } of fields) {
    const listed = sections.get(section) ?? [];
    listed.push({ fieldType: hidden ? "concealed-string" : "string", label: name, value });
    sections.set(section, listed);
  }
  return Array.from(sections, ([label, fields]) => ({ type: "custom-fields", label, fields }));
}

/** Everything that a record holds, as the format's credentials. */
export function credentialsOf(record: VaultRecord): Credential[] {
  const { credentials, others } = written(record);
  const note = record.notes ? [{ type: "note", content: field(record.notes) }] : [];
  return [...credentials, ...note, ...sectionsOf([...others, ...(record.customFields ?? [])])];
}
