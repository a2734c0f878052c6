import type { Login } from "../login/record.ts";

/** Tells whether a login was edited. Using it changes nothing here. It is a checksum, kept only in the vault. */
export function fingerprint(login: Login): number {
  const { origin, username, password, httpRealm, formActionOrigin, title, notes, totp, folder } = login;
  const fields = login.customFields?.map(({ name, value }) => [name, value]);
  const text = JSON.stringify([
    origin,
    username,
    password,
    httpRealm,
    formActionOrigin,
    title,
    notes,
    totp,
    folder,
    login.alsoOn,
    fields,
  ]);
  // Two FNV-1a sums with different multipliers, joined into one safe integer.
  let [low, high] = [0x811c9dc5, 0x811c9dc5];
  for (let index = 0; index < text.length; index++) {
    low = Math.imul(low ^ text.charCodeAt(index), 0x01000193);
    high = Math.imul(high ^ text.charCodeAt(index), 0x5bd1e995);
  }
  return (high >>> 11) * 2 ** 32 + (low >>> 0);
}
