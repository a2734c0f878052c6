import { isLogin, type VaultRecord } from "./record.ts";
import { canonicalJson } from "../json.ts";
import type { Login } from "../login/login.ts";

/** A login with none of the later fields keeps the sum that version 1.0 noted for it. */
function loginContent(login: Login): unknown[] {
  const { origin, username, password, httpRealm, formActionOrigin, title, notes, totp, folder, alsoOn } =
    login;
  const fields = login.customFields?.map(({ name, value }) => [name, value]);
  const content = [
    origin,
    username,
    password,
    httpRealm,
    formActionOrigin,
    title,
    notes,
    totp,
    folder,
    alsoOn,
    fields,
  ];
  const { url, rule, otherAddresses, tags, favourite, archived, expires, reprompt, attachments } = login;
  const later = [url, rule, otherAddresses, tags, favourite, archived, expires, reprompt, attachments];
  return later.some((value) => value !== undefined) ? [...content, canonicalJson(later)] : content;
}

function contentOf(record: VaultRecord): string {
  if (isLogin(record)) return JSON.stringify(loginContent(record));
  const { id, timesUsed, timeLastUsed, timeCreated, timeChanged, history, changeLog, ...content } = record;
  return canonicalJson(content);
}

/** Tells whether a record was edited. Using it changes nothing here. It is a checksum, kept only in the vault. */
export function fingerprint(record: VaultRecord): number {
  const text = contentOf(record);
  // Two FNV-1a sums with different multipliers, joined into one safe integer.
  let [low, high] = [0x811c9dc5, 0x811c9dc5];
  for (let index = 0; index < text.length; index++) {
    low = Math.imul(low ^ text.charCodeAt(index), 0x01000193);
    high = Math.imul(high ^ text.charCodeAt(index), 0x5bd1e995);
  }
  return (high >>> 11) * 2 ** 32 + (low >>> 0);
}
