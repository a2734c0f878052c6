import { base64 } from "@scure/base";
import type { CustomField } from "../../record/fields/common.ts";
import type { EarlierPassword } from "../../login/login.ts";
import { fromNumber, toNumber } from "../bytes.ts";
import { readTime } from "../drafts/dates.ts";
import type { NamedFile } from "../drafts/own.ts";

export interface EntryField {
  value: string;
  isProtected: boolean;
}

export interface Version {
  password: string;
  modified: number;
}

/** A KeePass entry. */
export interface KeePassEntry extends Version {
  uuid: string;
  fields: Map<string, EntryField>;
  folder: string;
  tags: string[];
  created: number;
  accessed: number;
  expires: number | undefined;
  uses: number;
  /** Oldest first. */
  earlierVersions: Version[];
  files: NamedFile[];
  /** What the user typed outside the entry's strings, such as auto-type sequences. */
  settings: CustomField[];
  /** What programs keep with the entry or with the groups around it. */
  customData: Map<string, string>;
  isInBin: boolean;
}

/** Seconds from the year 1, where KDBX 4 counts from, to 1970. */
const EPOCH_SECONDS = 62_135_596_800;
const LAST_TIME = Date.UTC(9999, 11, 31);

/** Keepass2Android's name for further addresses, which KeePassXC shares. */
export const EXTRA_ADDRESS = "KP2A_URL";
/** KeePassXC's custom data for what its browser extension may do with an entry. */
export const BROWSER = {
  hide: "BrowserHideEntry",
  onlyHttpAuth: "BrowserOnlyHttpAuth",
  sites: "KeePassXC-Browser Settings",
};
/** The tags that KeePassXC gives where other managers have a mark. */
export const MARK_TAGS = { favourite: "Favorite", archived: "Archived", passkey: "Passkey" };

export const writeEntryTime = (time: number): string =>
  base64.encode(fromNumber(Math.floor(Math.min(time, LAST_TIME) / 1000) + EPOCH_SECONDS, 8));

export function readEntryTime(text: string): number {
  if (!/^[\w+/]{11}=$/.test(text)) return readTime(text) ?? 0;
  const seconds = toNumber(Uint8Array.from(atob(text.replaceAll("_", "/")), (byte) => byte.charCodeAt(0)));
  return Math.min(Math.max(0, (seconds - EPOCH_SECONDS) * 1000), LAST_TIME);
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
