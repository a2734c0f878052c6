import { NO_SITE } from "../../../src/login/no-site.ts";
import type { Login, StoredLogin } from "../../../src/login/record.ts";
import { changedNames, valuesOf, type ValueName, type Values } from "./values.ts";

export type Changes = { [Field in keyof Login]?: Login[Field] | null };
export type FaultCode = "EmptyOrigin" | "InvalidOrigin" | "EmptyPassword";

/** The origin that each typed address stands for, or `null` for one that is not an address. */
export type Guess = (addresses: string[]) => Promise<(string | null)[]>;

const SCRIPT_ACTION = "javascript:";
const OPTIONAL_TEXTS = ["title", "notes", "totp", "folder"] as const;

const linesOf = (text: string) => text.split("\n").filter((line) => line.trim());

/**
 * What to send to the store: only the fields that were edited, so that all else stays byte for byte as it
 * was, and another window's changes to other fields stand.
 */
export async function changesFrom(base: StoredLogin | null, values: Values, guess: Guess) {
  const edited = new Set(changedNames(valuesOf(base), values));
  const isDue = (...names: ValueName[]) => !base || names.some((name) => edited.has(name));
  const changes: Changes = {};
  const faults: Partial<Record<ValueName, FaultCode>> = {};

  async function originsIn(name: ValueName, addresses: string[]): Promise<string[]> {
    const origins = await guess(addresses);
    if (origins.includes(null)) faults[name] = "InvalidOrigin";
    return origins.filter((origin) => origin !== null);
  }

  async function typedAction(): Promise<string | undefined> {
    const action = values.action.trim();
    return action === "" || action === SCRIPT_ACTION ? action : (await originsIn("action", [action]))[0];
  }

  if (values.kind === "noSite") {
    if (isDue("kind")) Object.assign(changes, { origin: NO_SITE, formActionOrigin: "", httpRealm: null });
  } else {
    if (!values.site.trim()) faults.site = "EmptyOrigin";
    else if (isDue("site")) [changes.origin] = await originsIn("site", [values.site]);

    if (values.kind === "httpAuth") {
      if (isDue("kind", "realm")) Object.assign(changes, { httpRealm: values.realm, formActionOrigin: null });
    } else if (isDue("kind", "action")) {
      Object.assign(changes, { formActionOrigin: await typedAction(), httpRealm: null });
    } else if (changes.origin && base?.formActionOrigin === base?.origin) {
      // Left behind, the old action would stop the login from filling on its new site.
      changes.formActionOrigin = changes.origin;
    }

    if (edited.has("alsoOn")) {
      const origins = [...new Set(await originsIn("alsoOn", linesOf(values.alsoOn)))];
      changes.alsoOn = origins.length > 0 ? origins : null;
    }
  }

  if (values.password === "") faults.password = "EmptyPassword";
  for (const name of ["username", "password"] as const) if (isDue(name)) changes[name] = values[name];
  for (const name of OPTIONAL_TEXTS) if (edited.has(name)) changes[name] = values[name] || null;
  if (edited.has("customFields")) {
    const kept = values.customFields.filter(({ name, value }) => name || value);
    changes.customFields = kept.length > 0 ? kept : null;
  }
  return { changes, faults };
}
