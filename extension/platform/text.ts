import browser from "webextension-polyfill";
import { KeystileError } from "../../src/errors.ts";
import type auth from "../_locales/en/auth.json";
import type core from "../_locales/en/core.json";
import type kinds from "../_locales/en/kinds.json";
import type manager from "../_locales/en/manager.json";
import type page from "../_locales/en/page.json";
import type passkeys from "../_locales/en/passkeys.json";
import type backups from "../_locales/en/backups.json";
import type quickUnlock from "../_locales/en/quick-unlock.json";
import type siteLists from "../_locales/en/site-lists.json";
import type secrets from "../_locales/en/secrets.json";
import type sync from "../_locales/en/sync.json";
import type transfer from "../_locales/en/transfer.json";
import type ui from "../_locales/en/ui.json";

export type TextName = keyof (typeof auth &
  typeof core &
  typeof kinds &
  typeof manager &
  typeof page &
  typeof passkeys &
  typeof secrets &
  typeof backups &
  typeof quickUnlock &
  typeof siteLists &
  typeof sync &
  typeof transfer &
  typeof ui);

type CountedName<Name = TextName> = Name extends `${infer Stem}_other` ? Stem : never;
type Substitution = string | number;

const lookUp = (name: string, substitutions: Substitution[] = []) =>
  browser.i18n.getMessage(
    name,
    substitutions.map((value) => (typeof value === "number" ? value.toLocaleString() : value)),
  );

/** Asking the browser is slow enough to show in a list that is redrawn at every key. */
const fixedTexts = new Map<TextName, string>();

/** The text of a message, with `$1`, `$2`… filled in. */
export function t(name: TextName, ...substitutions: Substitution[]): string {
  if (substitutions.length > 0) return lookUp(name, substitutions);
  const text = fixedTexts.get(name) ?? lookUp(name);
  fixedTexts.set(name, text);
  return text;
}

let pluralRules: Intl.PluralRules | undefined;

/** Picks among `name_one`, `name_other` and the language's other plural forms. The count is `$1`. */
export function tCount(name: CountedName, count: number, ...more: Substitution[]): string {
  pluralRules ??= new Intl.PluralRules(lookUp("language"));
  const form = pluralRules.select(count);
  return lookUp(`${name}_${form}`, [count, ...more]) || lookUp(`${name}_other`, [count, ...more]);
}

/** What to tell the user of a failure: the message `error_<code>_<field>` or `error_<code>`, or else the error's own. */
export function errorText(error: unknown): string {
  if (!(error instanceof KeystileError)) return t("error_Unexpected");
  const { code, field, message } = error;
  return (field && lookUp(`error_${code}_${field}`)) || lookUp(`error_${code}`) || message;
}
