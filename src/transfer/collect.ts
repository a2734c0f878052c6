import { isObject } from "../json.ts";
import { LoginError } from "../login/errors.ts";
import { mergeHistory } from "../login/merge.ts";
import { NO_SITE } from "../login/no-site.ts";
import type { Login } from "../login/record.ts";
import { fixup, isSafeId } from "../login/validate.ts";
import { guessOrigin } from "../url/guess.ts";
import { toActionOrigin } from "../url/origin.ts";
import { takeOrigins } from "./addresses.ts";
import { ImportError } from "./errors.ts";
import type { ImportFormat, Item, OwnRecord, Source } from "./item.ts";
import { LIMITS } from "./limits.ts";
import type { RepairCode, SkipCode } from "./reasons.ts";

export interface Remark<Code> {
  row: number;
  code: Code;
  /** The entry's title or address, by which its owner knows it. */
  name: string;
}

export interface Collected {
  format: ImportFormat;
  logins: Login[];
  /** The row that each login came from. */
  rows: number[];
  skipped: Remark<SkipCode>[];
  repaired: Remark<RepairCode>[];
}

function targetOf(item: Item, origin: string): Pick<Login, "httpRealm" | "formActionOrigin"> {
  const { httpRealm: realm, formActionOrigin: given } = item.fields;
  const httpRealm = typeof realm === "string" ? realm : null;
  if (typeof given !== "string") return { httpRealm, formActionOrigin: httpRealm === null ? "" : null };
  // A spreadsheet that quotes every cell turns an absent action into an empty one.
  if (given === "" && httpRealm) return { httpRealm, formActionOrigin: null };
  if (given === "" || given === ".") return { httpRealm: null, formActionOrigin: "" };

  const action =
    given === origin ? given : (toActionOrigin(given) ?? (httpRealm ? null : guessOrigin(given)));
  if (action !== given || httpRealm) item.repairs.push("TargetRepaired");
  if (action === null && httpRealm) return { httpRealm, formActionOrigin: null };
  return { httpRealm: null, formActionOrigin: action ?? origin };
}

/** Throws a `LoginError` when no repair is safe. */
export function toLogin(item: Item, now: number): Login {
  const [origin = NO_SITE, ...alsoOn] = takeOrigins(item);
  const { username, password, notes, totp, folder, customFields, fields } = item;
  // Without a site, something must say what the password is for.
  const title =
    item.title || (origin === NO_SITE && item.repairs.includes("AddressKeptAsField") && nameOf(item));
  const earlier = item.history.filter((entry) => entry.password !== "");
  const history = earlier.length > 0 ? mergeHistory(password, earlier) : earlier;
  return fixup({
    // `fields` has none of these three. Starting with its spread is several times slower.
    origin,
    username,
    password,
    ...fields,
    ...targetOf(item, origin),
    id: isSafeId(fields.id) ? fields.id : "",
    timeCreated: fields.timeCreated ?? now,
    ...(title && { title }),
    ...(notes && { notes }),
    ...(totp && { totp }),
    ...(folder && { folder }),
    ...(alsoOn.length > 0 && { alsoOn }),
    ...(history.length > 0 && { history }),
    ...(customFields.length > 0 && { customFields }),
  });
}

function nameOf(entry: Item | OwnRecord): string {
  return "record" in entry ? "" : (entry.title || entry.addresses[0] || "").trim().slice(0, 200);
}

function loginOrReason(entry: Item | OwnRecord, now: number): Login | SkipCode {
  try {
    if ("record" in entry) return isObject(entry.record) ? fixup(entry.record) : "NotALogin";
    if (entry.skip) return entry.skip;
    if (entry.password === "") return entry.isOtherKind ? "NotALogin" : "NoPassword";
    return toLogin(entry, now);
  } catch (error) {
    if (!(error instanceof LoginError)) throw error;
    return error.code === "EmptyPassword" ? "NoPassword" : "IllegalValue";
  }
}

/** Turns a file's entries into valid records, and accounts for every one that is left out or changed. */
export function collect({ format, rows }: Source, { isEncodingGuessed = false } = {}): Collected {
  const collected: Collected = { format, logins: [], rows: [], skipped: [], repaired: [] };
  const ids = new Set<string>();
  const now = Date.now();
  for (const [row, entry] of rows) {
    const login = loginOrReason(entry, now);
    const json = JSON.stringify(login);
    if (typeof login === "string" || json.length > LIMITS.entryLength) {
      collected.skipped.push({
        row,
        code: typeof login === "string" ? login : "TooLarge",
        name: nameOf(entry),
      });
      continue;
    }
    if (ids.has(login.id)) login.id = "";
    ids.add(login.id);
    collected.logins.push(login);
    collected.rows.push(row);

    const repairs = new Set("record" in entry ? [] : entry.repairs);
    if (isEncodingGuessed && /\P{ASCII}/u.test(json)) repairs.add("EncodingGuessed");
    for (const code of repairs) collected.repaired.push({ row, code, name: nameOf(entry) });
  }
  return collected;
}

/** Readers call this as soon as they know a count, before any costly work on the entries. */
export function checkEntryCount(count: number): void {
  if (count > LIMITS.entries) throw new ImportError("TooManyEntries");
}
