import { isLogin, originOf, type Account, type VaultRecord } from "../../../src/record/record.ts";
import { summaryOf, type Summary } from "../../../src/record/summary.ts";
import { isLent, lendersTo, partnersOf, type WithPartners } from "../../../src/sites/sharing.ts";
import type { Parts } from "../parts.ts";
import { storedList } from "../site-lists/stored.ts";

/** A login, or an account in the shape of one: with an empty password, and good for any form on its site. */
export type Fillable = WithPartners & { account?: Account };

function asLogin(record: VaultRecord): Fillable | undefined {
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
export async function asFillable(record: VaultRecord): Promise<Fillable | undefined> {
  const login = asLogin(record);
  return login && { ...login, partners: partnersOf(await storedList("sharing"), login.origin) };
}

export const fillableById = async ({ vaults }: Parts, id: string): Promise<Fillable | undefined> =>
  asFillable(await vaults.records.get(id));

async function filedUnder({ vaults }: Parts, origins: string[]): Promise<Fillable[]> {
  if (origins.length === 0) return [];
  const near = await vaults.recordsNear(origins);
  return (await Promise.all(near.map(asFillable))).filter((login) => !!login);
}

/** The logins that are offered on one of these origins only because a list says that their sites share accounts. */
export async function fillablesLentTo(parts: Parts, origins: string[]): Promise<Fillable[]> {
  const sharing = await storedList("sharing");
  const lenders = new Set(origins.flatMap((origin) => lendersTo(sharing, origin)));
  const theirs = await filedUnder(
    parts,
    [...lenders].map((domain) => `https://${domain}`),
  );
  return theirs.filter((login) => origins.some((origin) => isLent(login, origin)));
}

export async function fillablesNear(parts: Parts, ...origins: (string | null)[]): Promise<Fillable[]> {
  const known = origins.filter((origin) => origin !== null);
  const found = await Promise.all([filedUnder(parts, known), fillablesLentTo(parts, known)]);
  return [...new Map(found.flat().map((login) => [login.id, login])).values()];
}

export const summarizeFillable = (fillable: Fillable): Summary => summaryOf(fillable.account ?? fillable);
