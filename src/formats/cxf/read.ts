import { isObject } from "../../json.ts";
import { RULES } from "../../record/fields/common.ts";
import { totpAddress } from "../../totp/address.ts";
import { readTime } from "../drafts/dates.ts";
import { addField, addFile, addressesOf, newDraft } from "../drafts/draft.ts";
import type { Draft, DraftAddress, DraftFile, DraftPasskey, Source } from "../drafts/draft.ts";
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

const DEEPEST_COLLECTION = 32;
const ITEM_KEYS = "id creationAt modifiedAt title favorite scope credentials tags extensions".split(" ");
const SIGN_INS = ["basic-auth", "passkey", "totp", "generated-password"];
/** Their fields become those of the item itself, so they need no heading. */
const KINDS = new Map<unknown, Draft["kind"]>([
  ["credit-card", "card"],
  ["person-name", "identity"],
  ["address", "identity"],
]);

interface Context {
  files: Map<string, DraftFile>;
  titles: Map<unknown, string>;
  /** The paths of the collections that each item is in. */
  folders: Map<unknown, string[]>;
}

/** Most values come wrapped as `{ fieldType, value, label? }`. */
const valueOf = (field: unknown) => textOf(isObject(field) ? field.value : field);

function keepField(draft: Draft, key: string, field: unknown, section: string): void {
  if (isObject(field) && "value" in field) {
    const hidden = field.fieldType === "concealed-string";
    const details = { hidden, section, key };
    if (field.label) addField(draft, textOf(field.label), valueOf(field), { ...details, isUserMade: true });
    else keep(draft, labelOf(key), valueOf(field), details);
  } else keepAll(draft, { [key]: field }, { section });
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

function readCredential(draft: Draft, credential: Fields, { files, titles }: Context): void {
  const { type, ...fields } = credential;
  if (type === "note") {
    draft.notes = [draft.notes, valueOf(fields.content)].filter(Boolean).join("\n\n");
  } else if (type === "file") {
    addFile(draft, textOf(fields.name), files.get(textOf(fields.id)));
  } else if (type === "item-reference") {
    const { item } = objectOf(fields.reference);
    addField(draft, "Related item", titles.get(item) ?? textOf(item));
  } else if (type === "custom-fields") {
    for (const field of listOf(fields.fields)) keepField(draft, "", field, textOf(fields.label));
  } else {
    const section = KINDS.get(type) === draft.kind && KINDS.has(type) ? "" : labelOf(textOf(type));
    if (type === "ssh-key" && fields.privateKey) fields.privateKey = toPem(textOf(fields.privateKey));
    for (const [key, field] of Object.entries(fields)) keepField(draft, key, field, section);
  }
}

function kindOf(types: unknown[]): Draft["kind"] {
  const named = [...KINDS].find(([type]) => types.includes(type));
  if (named) return named[1];
  return types.some((type) => SIGN_INS.includes(textOf(type))) ? undefined : "note";
}

function ownAddress({ url, rule = "site" }: Fields): DraftAddress {
  return { text: textOf(url), rule: RULES.find((known) => known === rule) ?? "other" };
}

function readItem(entry: Fields, context: Context): Draft {
  const [credentials, scope] = [objectsOf(entry.credentials), objectOf(entry.scope)];
  const extensions = objectsOf(entry.extensions);
  const own = extensions.find(({ name }) => name === EXTENSION_NAME) ?? {};
  const { httpRealm, formActionOrigin } = own;
  const draft = newDraft({
    kind: kindOf(credentials.map(({ type }) => type)),
    title: textOf(entry.title),
    addresses: own.addresses
      ? objectsOf(own.addresses).map(ownAddress)
      : addressesOf(listOf(scope.urls).map(textOf)),
    tags: listOf(entry.tags).map(textOf),
    favourite: entry.favorite === true,
    archived: own.archived === true,
    reprompt: own.reprompt === true,
    expires: typeof own.expires === "number" ? own.expires : null,
    history: objectsOf(own.history).map(({ password, time }) => ({
      password: textOf(password),
      time: Number(time),
    })),
    fields: { ...timesOf(entry.creationAt, entry.modifiedAt), httpRealm, formActionOrigin },
    modified: readTime(entry.modifiedAt),
  });
  setFolder(draft, context.folders.get(entry.id) ?? []);
  for (const credential of credentials) {
    if (SIGN_INS.includes(textOf(credential.type))) readSignIn(draft, credential, own);
    else readCredential(draft, credential, context);
  }
  for (const { bundleId, name } of objectsOf(scope.androidApps))
    addField(draft, textOf(name) || "Android app", textOf(bundleId));
  for (const { name, ...values } of extensions.filter((extension) => extension !== own))
    keepAll(draft, values, { section: textOf(name) });
  const repeated = entry.subtitle === draft.username ? ["subtitle"] : [];
  keepAll(draft, without(entry, [...ITEM_KEYS, ...repeated]));
  return draft;
}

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
