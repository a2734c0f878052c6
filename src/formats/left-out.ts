import { isLogin, kindOf, type ItemKind, type VaultRecord } from "../record/record.ts";
import type { Login } from "../login/login.ts";

/** A copy of a passkey whose counter runs would be taken for a clone, so the format forbids it. */
export const fitsExchange = (record: VaultRecord): boolean =>
  isLogin(record) || record.kind !== "passkey" || (record.counter === 0 && record.privateKey !== undefined);

const hasAny = (list: readonly unknown[] | undefined) => Boolean(list?.length);

/** UTF-8 cannot hold half of a surrogate pair. The other formats write it as an escape. */
const hasLoneSurrogate = (value: unknown) => typeof value === "string" && /\p{Surrogate}/u.test(value);

/** What a CSV file has no place for. `details` is for those that it has columns for on request. */
const LOGIN_PARTS = {
  details: (login: Login) => Boolean(login.title || login.notes || login.totp || login.folder),
  customFields: (login: Login) => hasAny(login.customFields),
  addresses: (login: Login) =>
    hasAny(login.alsoOn) || hasAny(login.otherAddresses) || login.rule !== undefined,
  brokenText: (login: Login) => Object.values(login).some(hasLoneSurrogate),
  history: (login: Login) => hasAny(login.history),
  marks: (login: Login) =>
    hasAny(login.tags) || Boolean(login.favourite || login.archived || login.reprompt || login.expires),
};

export type LoginPart = keyof typeof LOGIN_PARTS;

/** How much of a vault the formats that do not carry everything would leave out. */
export interface LeftOut {
  items: Partial<Record<ItemKind, number>>;
  attachments: number;
  /** The number of logins that have each. */
  loginParts: Record<LoginPart, number>;
  /** Passkeys that the Credential Exchange Format does not take. */
  unexchangeable: number;
}

export function countLeftOut(records: readonly VaultRecord[]): LeftOut {
  const items: LeftOut["items"] = {};
  for (const kind of records.map(kindOf)) if (kind !== "login") items[kind] = (items[kind] ?? 0) + 1;
  const logins = records.filter(isLogin);
  const loginParts = Object.entries(LOGIN_PARTS).map(([part, has]) => [part, logins.filter(has).length]);
  return {
    items,
    attachments: records.reduce((sum, { attachments = [] }) => sum + attachments.length, 0),
    loginParts: Object.fromEntries(loginParts) as LeftOut["loginParts"],
    unexchangeable: records.filter((record) => !fitsExchange(record)).length,
  };
}
