import { sameJson } from "../../../src/json.ts";
import { NO_SITE } from "../../../src/login/no-site.ts";
import type { CustomField, StoredLogin } from "../../../src/login/record.ts";

export type LoginKind = "form" | "httpAuth" | "noSite";

/** A login as the editor's fields hold it. An empty `action` or `realm` means any. */
export interface Values {
  kind: LoginKind;
  site: string;
  username: string;
  password: string;
  realm: string;
  action: string;
  title: string;
  notes: string;
  totp: string;
  folder: string;
  /** One address per line. */
  alsoOn: string;
  customFields: CustomField[];
}

export type ValueName = keyof Values;

function kindOf(login: StoredLogin | null): LoginKind {
  if (login?.origin === NO_SITE) return "noSite";
  return typeof login?.httpRealm === "string" ? "httpAuth" : "form";
}

/** Without a login, the values of a blank editor. */
export const valuesOf = (login: StoredLogin | null): Values => ({
  kind: kindOf(login),
  site: login?.displayOrigin ?? "",
  username: login?.username ?? "",
  password: login?.password ?? "",
  realm: login?.httpRealm ?? "",
  action: login?.formActionOrigin ?? "",
  title: login?.title ?? "",
  notes: login?.notes ?? "",
  totp: login?.totp ?? "",
  folder: login?.folder ?? "",
  alsoOn: login?.alsoOn?.join("\n") ?? "",
  customFields: login?.customFields ?? [],
});

export const changedNames = (before: Values, after: Values): ValueName[] =>
  (Object.keys(before) as ValueName[]).filter((name) => !sameJson(before[name], after[name]));

export const pickValues = (values: Values, names: ValueName[]): Partial<Values> =>
  Object.fromEntries(names.map((name) => [name, values[name]]));
