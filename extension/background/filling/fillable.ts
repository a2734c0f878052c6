import { isLogin, type Account, type VaultRecord } from "../../../src/item/item.ts";
import { originOf, summaryOf, type Summary } from "../../../src/item/summary.ts";
import type { Login } from "../../../src/login/record.ts";
import { records } from "../items/stores.ts";
import { vault } from "../vault/store.ts";

/** A login, or an account in the shape of one: with an empty password, and good for any form on its site. */
export type Fillable = Login & { account?: Account };

export function asFillable(record: VaultRecord): Fillable | undefined {
  if (isLogin(record)) return record;
  if (record.kind !== "account") return undefined;
  const { kind, history, ...shared } = record;
  return {
    ...shared,
    account: record,
    origin: originOf(record),
    username: record.username ?? "",
    password: "",
    formActionOrigin: "",
    httpRealm: null,
    usernameField: "",
    passwordField: "",
    timePasswordChanged: 0,
  };
}

/** Nothing for a kind of item that no sign-in form takes. */
export const fillableById = async (id: string): Promise<Fillable | undefined> =>
  asFillable(await records.get(id));

export async function fillablesNear(...origins: (string | null)[]): Promise<Fillable[]> {
  const near = await vault.read((reader) => reader.recordsNear(origins.filter((origin) => origin !== null)));
  return near.flatMap((record) => asFillable(record) ?? []);
}

export const summarizeFillable = (fillable: Fillable): Summary => summaryOf(fillable.account ?? fillable);
