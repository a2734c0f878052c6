import { base64 } from "@scure/base";
import type { EarlierPassword } from "../../login/record.ts";
import { fromNumber, toNumber } from "../bytes.ts";
import { readTime } from "../dates.ts";
import { addField, newItem, type Item } from "../item.ts";

export interface EntryField {
  value: string;
  isProtected: boolean;
}

export interface Version {
  password: string;
  modified: number;
}

/** A KeePass entry, as far as a login needs it. */
export interface KeePassEntry extends Version {
  uuid: string;
  fields: Map<string, EntryField>;
  folder: string;
  tags: string;
  created: number;
  accessed: number;
  uses: number;
  /** Oldest first. */
  earlierVersions: Version[];
  hasAttachments: boolean;
  isInBin: boolean;
  /** The whole record, in an entry of one of our backups. */
  ownData: string | undefined;
}

/** Seconds from the year 1, where KDBX 4 counts from, to 1970. */
const EPOCH_SECONDS = 62_135_596_800;
const LAST_TIME = Date.UTC(9999, 11, 31);
/** Keepass2Android's name for further addresses, which KeePassXC shares. */
export const EXTRA_ADDRESS = "KP2A_URL";
const STANDARD_FIELDS = ["Title", "UserName", "Password", "URL", "Notes"];
const TOTP_FIELDS = /^(?:otp|TOTP Se(?:ed|ttings)|TimeOtp-(?:Secret-Base32|Length|Period|Algorithm))$/;

export const isCustomName = (name: string): boolean =>
  !STANDARD_FIELDS.includes(name) && !name.startsWith(EXTRA_ADDRESS) && !TOTP_FIELDS.test(name);

export const writeEntryTime = (time: number): string =>
  base64.encode(fromNumber(Math.floor(Math.min(time, LAST_TIME) / 1000) + EPOCH_SECONDS, 8));

export function readEntryTime(text: string): number {
  if (!/^[\w+/]{11}=$/.test(text)) return readTime(text) ?? 0;
  const seconds = toNumber(Uint8Array.from(atob(text.replaceAll("_", "/")), (byte) => byte.charCodeAt(0)));
  return Math.min(Math.max(0, (seconds - EPOCH_SECONDS) * 1000), LAST_TIME);
}

export function totpAddress(secret: string, settings: Record<string, string | undefined> = {}): string {
  const given = Object.entries({ secret: secret.replace(/[\s-]/g, ""), ...settings });
  const query = new URLSearchParams(given.flatMap(([name, value]) => (value ? [[name, value]] : [])));
  return `otpauth://totp/Login?${query}`;
}

/** KeePassXC, KeePass and two plug-ins each store the secret in their own way. */
function totpOf(value: (name: string) => string): string {
  const [otp, seed, secret] = [value("otp"), value("TOTP Seed"), value("TimeOtp-Secret-Base32")];
  if (otp.startsWith("key=")) {
    const setting = Object.fromEntries(new URLSearchParams(otp));
    return totpAddress(setting.key ?? "", {
      digits: setting.size,
      period: setting.step,
      algorithm: setting.otpHashMode?.toUpperCase(),
    });
  }
  if (otp || !(seed || secret)) return otp;
  const [period, digits] = value("TOTP Settings").split(";");
  if (seed) return totpAddress(seed, digits === "S" ? { period, encoder: "steam" } : { period, digits });
  const algorithm = value("TimeOtp-Algorithm").replace(/HMAC|-/g, "");
  return totpAddress(secret, { digits: value("TimeOtp-Length"), period: value("TimeOtp-Period"), algorithm });
}

/** KeePass keeps a version for every edit. A password was current until the version after it. */
export function passwordHistory(entry: KeePassEntry): { history: EarlierPassword[]; changed: number } {
  const versions = [...entry.earlierVersions, entry];
  const history = entry.earlierVersions.map(({ password }, index) => ({
    password,
    time: versions[index + 1]?.modified ?? 0,
  }));
  const firstWithCurrent = versions.findLastIndex(({ password }) => password !== entry.password) + 1;
  return { history, changed: versions[firstWithCurrent]?.modified ?? 0 };
}

export function entryItem(entry: KeePassEntry): Item {
  const value = (name: string) => entry.fields.get(name)?.value ?? "";
  const { history, changed } = passwordHistory(entry);
  const extraAddresses = [...entry.fields.keys()].filter((name) => name.startsWith(EXTRA_ADDRESS));
  const item = newItem({
    addresses: ["URL", ...extraAddresses].map(value),
    username: value("UserName"),
    password: value("Password"),
    title: value("Title"),
    notes: value("Notes"),
    totp: totpOf(value),
    folder: entry.folder,
    history,
    fields: {
      timeCreated: entry.created || null,
      timePasswordChanged: changed,
      timeLastUsed: entry.accessed,
      timesUsed: entry.uses,
    },
    repairs: entry.hasAttachments ? ["AttachmentsLeft"] : [],
    ...(entry.isInBin && { skip: "Deleted" }),
  });
  for (const [name, field] of entry.fields)
    if (isCustomName(name)) addField(item, name, field.value, field.isProtected);
  addField(item, "Tags", entry.tags);
  return item;
}
