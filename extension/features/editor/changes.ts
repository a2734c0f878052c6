import { describeKind, isLogin, type ItemKind } from "../../../src/record/record.ts";
import type { Address } from "../../../src/record/fields/common.ts";
import { NO_SITE } from "../../../src/record/fields/no-site.ts";
import type { GuessedAddress } from "../../../src/url/guess.ts";
import { isTextFieldName } from "../../../src/record/kinds/text-fields.ts";
import type { StoredRecord } from "../../messages/records.ts";
import { changedNames, isLoginKind, valuesOf, type ValueName, type Values } from "./values.ts";

export type FaultCode = "EmptyOrigin" | "InvalidOrigin" | "EmptyPassword" | "EmptyItem" | "UnfinishedDate";

/** What each typed address stands for, or `null` for one that is not an address. */
export type Guess = (addresses: string[]) => Promise<(GuessedAddress | null)[]>;

/** An edit on its way to becoming changes. */
interface Edit {
  base: StoredRecord | null;
  values: Values;
  guess: Guess;
  isEdited: (...names: ValueName[]) => boolean;
  changes: Record<string, unknown>;
  faults: Partial<Record<ValueName, FaultCode>>;
}

const SCRIPT_ACTION = "javascript:";

const orNone = <Member>(list: Member[]) => (list.length > 0 ? list : null);
const isDue = (edit: Edit, ...names: ValueName[]) => !edit.base || edit.isEdited(...names);

async function guessed({ guess, faults }: Edit, name: ValueName, addresses: string[]) {
  const found = await guess(addresses);
  if (found.includes(null)) faults[name] = "InvalidOrigin";
  return found;
}

async function takeSite(edit: Edit): Promise<void> {
  const { base, values, changes } = edit;
  if (!values.site.trim()) edit.faults.site = "EmptyOrigin";
  else if (isDue(edit, "site")) {
    const [address] = await guessed(edit, "site", [values.site]);
    changes.origin = address?.origin;
    if (address?.url ?? (base && "url" in base)) changes.url = address?.url ?? null;
  }
  if (edit.isEdited("rule")) changes.rule = values.rule === "site" ? null : values.rule;
}

/** A login's plain origins go in `alsoOn`, which devices on format 1 understand too. */
async function takeAddresses(edit: Edit): Promise<void> {
  const { values, changes } = edit;
  // A login that is never offered has its `alsoOn` switched off, so the two are settled together.
  if (!edit.isEdited("addresses") && !(edit.isEdited("rule") && values.addresses.length > 0)) return;
  const typed = values.addresses.filter(({ url }) => url.trim());
  const found = await guessed(
    edit,
    "addresses",
    typed.map(({ url }) => url),
  );
  const hasAlsoOn = isLoginKind(values.kind) && values.rule !== "never";
  const alsoOn = new Set<string>();
  const others: Address[] = [];
  for (const [index, { rule }] of typed.entries()) {
    const address = found[index];
    if (!address) continue;
    const { origin, url = origin } = address;
    if (hasAlsoOn && (rule === "site" || rule === "host")) alsoOn.add(origin);
    if (!hasAlsoOn || rule !== "host" || url !== origin)
      others.push(rule === "site" ? { url } : { url, rule });
  }
  changes.otherAddresses = orNone(others);
  if (isLoginKind(values.kind)) changes.alsoOn = orNone([...alsoOn]);
}

async function typedAction(edit: Edit): Promise<string | undefined> {
  const action = edit.values.action.trim();
  return action === "" || action === SCRIPT_ACTION
    ? action
    : (await guessed(edit, "action", [action]))[0]?.origin;
}

async function takeTarget(edit: Edit): Promise<void> {
  const { base, values, changes } = edit;
  if (values.kind === "httpAuth") {
    if (isDue(edit, "kind", "realm"))
      Object.assign(changes, { httpRealm: values.realm, formActionOrigin: null });
  } else if (isDue(edit, "kind", "action")) {
    Object.assign(changes, { formActionOrigin: await typedAction(edit), httpRealm: null });
  } else if (changes.origin && base && isLogin(base) && base.formActionOrigin === base.origin) {
    // Left behind, the old action would stop the login from filling on its new site.
    changes.formActionOrigin = changes.origin;
  }
}

async function takeLogin(edit: Edit): Promise<void> {
  const { values, changes } = edit;
  if (values.kind !== "noSite") {
    await takeSite(edit);
    await takeTarget(edit);
    await takeAddresses(edit);
  } else if (isDue(edit, "kind"))
    Object.assign(changes, { origin: NO_SITE, formActionOrigin: "", httpRealm: null });

  if (values.password === "") edit.faults.password = "EmptyPassword";
  for (const name of ["username", "password"] as const) if (isDue(edit, name)) changes[name] = values[name];
  if (edit.isEdited("totp")) changes.totp = values.totp || null;
}

async function takeItem(edit: Edit, kind: ItemKind): Promise<void> {
  const { base, values, changes } = edit;
  const { fields, hasAddresses } = describeKind(kind);
  for (const name of fields.map((field) => field.name).filter(isTextFieldName)) {
    if (edit.isEdited(name)) changes[name] = values[name] || null;
  }
  if (hasAddresses) {
    // An imported account may have no site, and can be edited as it is.
    if (isDue(edit, "site", "rule")) await takeSite(edit);
    await takeAddresses(edit);
  }
  if (base) return;
  if (!hasAddresses && Object.keys(changes).every((name) => name === "folder" || name === "tags"))
    edit.faults.title = "EmptyItem";
  changes.kind = kind;
}

function takeExpiry({ values, changes, faults, isEdited }: Edit): void {
  if (!isEdited("expires")) return;
  // It lasts to the end of that day. A year of which two digits are typed lies before 1970.
  const time = values.expires ? new Date(`${values.expires}T23:59:59`).getTime() : null;
  if (time === null || time > 0) changes.expires = time;
  else faults.expires = "UnfinishedDate";
}

function takeCommon({ values, changes, isEdited }: Edit): void {
  for (const name of ["title", "notes", "folder", "favourite", "reprompt"] as const) {
    if (isEdited(name)) changes[name] = values[name] || null;
  }
  if (isEdited("tags"))
    changes.tags = orNone([...new Set(values.tags.split(",").map((tag) => tag.trim()))].filter(Boolean));
  if (isEdited("attachments")) changes.attachments = orNone(values.attachments);
  if (isEdited("customFields"))
    changes.customFields = orNone(values.customFields.filter(({ name, value }) => name || value));
}

/**
 * What to send to the store: only the fields that were edited, so that all else stays byte for byte as it
 * was, and another window's changes to other fields stand.
 */
export async function changesFrom(base: StoredRecord | null, values: Values, guess: Guess) {
  const edited = new Set(changedNames(valuesOf(base), values));
  const isEdited = (...names: ValueName[]) => names.some((name) => edited.has(name));
  const edit: Edit = { base, values, guess, isEdited, changes: {}, faults: {} };
  takeCommon(edit);
  takeExpiry(edit);
  await (isLoginKind(values.kind) ? takeLogin(edit) : takeItem(edit, values.kind));
  return { changes: edit.changes, faults: edit.faults };
}
