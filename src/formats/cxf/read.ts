import { isObject } from "../../json.ts";
import { RULES } from "../../record/fields/common.ts";
import { totpAddress } from "../../totp/address.ts";
import { readTime } from "../drafts/dates.ts";
import { addField, addFile, addressesOf, newDraft } from "../drafts/draft.ts";
import type { Draft, DraftAddress, DraftFile, DraftPasskey, FieldDetails, Source } from "../drafts/draft.ts";
import { ImportError } from "../errors.ts";
import {
  listOf,
  objectOf,
  objectsOf,
  setFolder,
  sourceOf,
  textOf,
  timesOf,
  without,
  type Fields,
} from "../json/values.ts";
import { keep, keepAll, labelOf } from "../drafts/labels.ts";
import { toPem } from "../pem.ts";
import { EXTENSION_NAME } from "./extension.ts";
import { groupsOf, SIGN_INS, valueOf, type Group } from "./groups.ts";
import { fromCodes } from "./places.ts";

const DEEPEST_COLLECTION = 32;
const ITEM_KEYS = "id creationAt modifiedAt title favorite scope credentials tags extensions".split(" ");
/** Their fields become those of the record itself, so they need no heading. */
const OWN_PARTS = ["credit-card", "person-name", "address"];

interface Context {
  files: Map<string, DraftFile>;
  titles: Map<unknown, string>;
  /** The paths of the collections that each item is in. */
  folders: Map<unknown, string[]>;
}

function keepField(draft: Draft, key: string, field: unknown, within: FieldDetails): void {
  if (isObject(field) && "value" in field) {
    const details = { ...within, hidden: field.fieldType === "concealed-string", key };
    if (field.label) addField(draft, textOf(field.label), valueOf(field), { ...details, isUserMade: true });
    else keep(draft, labelOf(key), valueOf(field), details);
  } else keepAll(draft, { [key]: field }, within);
}

/** With its region and country as a form would have them, which is how they were typed if the file is ours. */
function spelledAddress(address: Fields, own: Fields): Fields {
  const coded = { region: valueOf(address.territory), country: valueOf(address.country) };
  const { region, country } = { ...fromCodes(coded), ...objectOf(own.place) };
  return { ...address, territory: region, country };
}

function passkeyOf(credential: Fields, own: Fields): DraftPasskey {
  const secrets = objectOf(objectOf(credential.fido2Extensions).hmacCredentials);
  return {
    rpId: textOf(credential.rpId),
    rpName: textOf(own.rpName),
    credentialId: textOf(credential.credentialId),
    userHandle: textOf(credential.userHandle),
    userName: textOf(credential.username ?? credential.userName),
    userDisplayName: textOf(credential.userDisplayName),
    key: textOf(credential.key),
    prfSecret: textOf(secrets.credWithUV ?? secrets.credWithUv),
    prfSecretUnverified: textOf(secrets.credWithoutUV ?? secrets.credWithoutUv),
    backupEligible: own.backupEligible !== false,
    backedUp: own.backedUp !== false,
    discoverable: own.discoverable !== false,
  };
}

function totpOf({ secret, period, digits, algorithm, issuer, username }: Fields): string {
  // Bitwarden's word for Steam's letters.
  const kind = algorithm === "steam" ? { encoder: "steam" } : { algorithm: textOf(algorithm).toUpperCase() };
  const settings = { secret: textOf(secret), period: textOf(period), digits: textOf(digits), ...kind };
  return totpAddress({ issuer: textOf(issuer), account: textOf(username) }, settings);
}

function readSignIn(draft: Draft, credential: Fields, own: Fields): void {
  if (credential.type === "passkey") {
    draft.passkeys.push(passkeyOf(credential, own));
    keepAll(draft, without(objectOf(credential.fido2Extensions), ["hmacCredentials"]), {
      section: "Passkey",
    });
  } else if (credential.type === "totp") {
    if (draft.totp) addField(draft, "One-time code secret", totpOf(credential), { hidden: true });
    draft.totp ||= totpOf(credential);
  } else {
    for (const part of ["username", "password"] as const) {
      if (draft[part]) keep(draft, labelOf(part), valueOf(credential[part]), { section: "Other sign-in" });
      draft[part] ||= valueOf(credential[part]);
    }
    draft.addresses.push(...addressesOf(listOf(credential.urls).map(textOf)));
  }
}

function readCredential(draft: Draft, credential: Fields, own: Fields, { files, titles }: Context): void {
  const { type, ...fields } = credential;
  if (SIGN_INS.includes(textOf(type))) {
    readSignIn(draft, credential, own);
  } else if (OWN_PARTS.includes(textOf(type))) {
    const parts = type === "address" ? spelledAddress(fields, own) : fields;
    for (const [key, field] of Object.entries(parts)) keepField(draft, key, field, { section: "" });
  } else if (type === "note") {
    draft.notes = [draft.notes, valueOf(fields.content)].filter(Boolean).join("\n\n");
  } else if (type === "file") {
    addFile(draft, textOf(fields.name), files.get(textOf(fields.id)));
  } else if (type === "item-reference") {
    const { item } = objectOf(fields.reference);
    addField(draft, "Related item", titles.get(item) ?? textOf(item));
  } else if (type === "custom-fields") {
    for (const field of listOf(fields.fields)) keepField(draft, "", field, { section: textOf(fields.label) });
  } else {
    const within = { section: labelOf(textOf(type)), isForeign: draft.kind !== "note" };
    if (type === "ssh-key" && fields.privateKey) fields.privateKey = toPem(textOf(fields.privateKey));
    for (const [key, field] of Object.entries(fields)) keepField(draft, key, field, within);
  }
}

function ownAddress({ url, rule = "site" }: Fields): DraftAddress {
  return { text: textOf(url), rule: RULES.find((known) => known === rule) ?? "other" };
}

const ownExtension = ({ extensions }: Fields): Fields =>
  objectsOf(extensions).find(({ name }) => name === EXTENSION_NAME) ?? {};

/** Each record made from an item gets its title, marks and times. The first, and each sign-in, get its addresses. */
function readGroup(entry: Fields, { kind, credentials }: Group, isFirst: boolean, context: Context): Draft {
  const own = ownExtension(entry);
  const { httpRealm, formActionOrigin } = own;
  const addresses = own.addresses
    ? objectsOf(own.addresses).map(ownAddress)
    : addressesOf(listOf(objectOf(entry.scope).urls).map(textOf));
  const draft = newDraft({
    kind,
    title: textOf(entry.title),
    addresses: isFirst || !kind ? addresses : [],
    tags: listOf(entry.tags).map(textOf),
    favourite: entry.favorite === true,
    archived: own.archived === true,
    reprompt: own.reprompt === true,
    expires: typeof own.expires === "number" ? own.expires : null,
    history: objectsOf(isFirst && own.history).map(({ password, time }) => ({
      password: textOf(password),
      time: Number(time),
    })),
    fields: { ...timesOf(entry.creationAt, entry.modifiedAt), httpRealm, formActionOrigin },
    modified: readTime(entry.modifiedAt),
  });
  setFolder(draft, context.folders.get(entry.id) ?? [textOf(own.folder)]);
  for (const credential of credentials) readCredential(draft, credential, own, context);
  if (isFirst) keepRestOfItem(draft, entry);
  return draft;
}

function keepRestOfItem(draft: Draft, entry: Fields): void {
  for (const { bundleId, name } of objectsOf(objectOf(entry.scope).androidApps))
    addField(draft, textOf(name) || "Android app", textOf(bundleId));
  for (const { name, ...values } of objectsOf(entry.extensions))
    if (name !== EXTENSION_NAME) keepAll(draft, values, { section: textOf(name) });
  const repeated = entry.subtitle === draft.username ? ["subtitle"] : [];
  keepAll(draft, without(entry, [...ITEM_KEYS, ...repeated]));
}

/** One of our own items may stand for two records: a sign-in, and its passkey. */
function unpaired(entry: Fields): Fields[] {
  const { passkeyItem } = ownExtension(entry);
  if (!isObject(passkeyItem)) return [entry];
  const credentials = objectsOf(entry.credentials);
  return [
    { ...entry, credentials: credentials.filter(({ type }) => type !== "passkey") },
    { ...passkeyItem, credentials: credentials.filter(({ type }) => type === "passkey") },
  ];
}

const readItem = (item: Fields, context: Context): Draft[] =>
  unpaired(item).flatMap((entry) =>
    groupsOf(objectsOf(entry.credentials)).map((group, index) =>
      readGroup(entry, group, index === 0, context),
    ),
  );

function noteFolders(collections: unknown, around: string[], folders: Context["folders"]): void {
  if (around.length >= DEEPEST_COLLECTION) return;
  for (const { title, items, subCollections } of objectsOf(collections)) {
    const path = [...around, textOf(title)];
    for (const { item } of objectsOf(items))
      folders.set(item, [...(folders.get(item) ?? []), path.join("/")]);
    noteFolders(subCollections, path, folders);
  }
}

/** The FIDO Alliance's Credential Exchange Format: a whole export, or one account of it. */
export function readExchange(file: Fields, attachments: DraftFile[]): Source | undefined {
  const accounts = "accounts" in file ? objectsOf(file.accounts) : [file];
  const entries = accounts.flatMap(({ items }) => objectsOf(items));
  if (!("exporterRpId" in file) && !entries.some(({ credentials }) => Array.isArray(credentials)))
    return undefined;
  if (Number(objectOf(file.version).major) > 1) throw new ImportError("UnsupportedVersion");
  const context: Context = {
    files: new Map(attachments.map((attachment) => [attachment.name, attachment])),
    titles: new Map(entries.map(({ id, title }) => [id, textOf(title)])),
    folders: new Map(),
  };
  for (const { collections } of accounts) noteFolders(collections, [], context.folders);
  return sourceOf("cxf-json", entries, (entry) => readItem(entry, context));
}
