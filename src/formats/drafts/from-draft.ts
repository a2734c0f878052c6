import type { Kind, VaultRecord } from "../../record/record.ts";
import { fixupItem } from "../../record/validate.ts";
import type { CommonFields } from "../../record/fields/common.ts";
import { fixup } from "../../login/validate.ts";
import { isBlankAddress, looksLikeEmail, siteOfDraft } from "./addresses.ts";
import { addField, type Draft, type DraftField } from "./draft.ts";
import { settleCode } from "./codes.ts";
import { loginFields } from "./login.ts";
import { cardParts, expiryAmong, identityParts, impliedKind } from "./parts.ts";
import { passkeysOf } from "./passkey.ts";

type Fields = Record<string, unknown>;
type MainKind = Exclude<Kind, "passkey">;

const PARTS = { card: cardParts, identity: identityParts };

/** What says where an entry is filed and how it is guarded. Every record made from the entry gets it. */
function marksOf({ title, folder, tags, favourite, archived, reprompt }: Draft): CommonFields {
  const named = tags.length > 0 ? [...new Set(tags.map((tag) => tag.trim()).filter(Boolean))] : tags;
  return {
    ...(title && { title }),
    ...(folder && { folder }),
    ...(named.length > 0 && { tags: named }),
    ...(favourite && { favourite }),
    ...(archived && { archived }),
    ...(reprompt && { reprompt }),
  };
}

/** What only the first record made from an entry gets. */
function contentOf({ notes, expires }: Draft, fields: DraftField[]): CommonFields {
  return {
    ...(notes && { notes }),
    ...(typeof expires === "number" && { expires }),
    ...(fields.length > 0 && { customFields: fields.map(({ key, isForeign, ...field }) => field) }),
  };
}

const givenAddresses = (draft: Draft) => draft.addresses.filter((address) => !isBlankAddress(address));

function item(draft: Draft, fields: Fields, now: number): VaultRecord {
  const { timeCreated, timePasswordChanged, timeLastUsed, timesUsed } = draft.fields;
  const timeChanged = draft.modified ?? timePasswordChanged;
  return fixupItem({
    timeCreated: timeCreated ?? now,
    timeChanged,
    timeLastUsed,
    timesUsed,
    ...marksOf(draft),
    ...fields,
  });
}

function login(draft: Draft, now: number, hasContent: boolean): VaultRecord {
  const site = siteOfDraft(draft);
  // Without a site, something must say what the password is for.
  if (!site.origin) draft.title ||= givenAddresses(draft)[0]?.text.trim().slice(0, 200);
  const fields = Object.assign(loginFields(draft, site, now), marksOf(draft));
  return fixup(hasContent ? Object.assign(fields, contentOf(draft, draft.customFields)) : fields);
}

/** For a kind that has no place for them. */
function keepSignInAsFields(draft: Draft): void {
  // A table's e-mail column was taken for the username.
  const isEmail = draft.kind === "identity" && looksLikeEmail(draft.username);
  addField(draft, isEmail ? "Email" : "Username", draft.username);
  for (const { text } of givenAddresses(draft)) addField(draft, "Website", text);
  addField(draft, "One-time code secret", draft.totp ?? "", { hidden: true });
}

function cardOrIdentity(draft: Draft, kind: keyof typeof PARTS, now: number): VaultRecord[] {
  draft.kind = kind;
  const logins = draft.password ? [login(draft, now, false)] : [];
  if (!draft.password) keepSignInAsFields(draft);
  const { own, rest } = PARTS[kind](draft.customFields);
  return [item(draft, { kind, ...own, ...contentOf(draft, rest) }, now), ...logins];
}

function account(draft: Draft, now: number): VaultRecord {
  const { alsoOn, ...site } = siteOfDraft(draft);
  const { username, totp } = draft;
  const own = { ...site, ...(username && { username }), ...(totp && { totp }) };
  return item(draft, { kind: "account", ...own, ...contentOf(draft, draft.customFields) }, now);
}

function note(draft: Draft, now: number): VaultRecord {
  keepSignInAsFields(draft);
  draft.expires ??= expiryAmong(draft.customFields);
  return item(draft, { kind: "note", ...contentOf(draft, draft.customFields) }, now);
}

/** An entry with nothing to sign in with but passkeys is those passkeys, and the first holds the rest. */
function passkeysAlone(draft: Draft, [first = {}, ...others]: Fields[], now: number): VaultRecord[] {
  const isKnown = (text: string) =>
    [`https://${String(first.rpId)}`, first.rpId].includes(text.replace(/\/$/, ""));
  draft.addresses = draft.addresses.filter(({ text }) => !isKnown(text));
  if (draft.username && !first.username) first.username = draft.username;
  if (draft.username === first.username) draft.username = "";
  keepSignInAsFields(draft);
  return [{ ...first, ...contentOf(draft, draft.customFields) }, ...others].map((own) =>
    item(draft, own, now),
  );
}

function kindOfDraft(draft: Draft): MainKind {
  const hasSignIn =
    Boolean(draft.password || draft.username || draft.totp) || givenAddresses(draft).length > 0;
  if (draft.kind === "card" || draft.kind === "identity") {
    // A spreadsheet may call the login to a bank's site "credit card".
    const hasParts = Object.keys(PARTS[draft.kind](draft.customFields).own).length > 0;
    if (hasParts || !hasSignIn) return draft.kind;
  }
  if (draft.password) return "login";
  if (draft.kind === "note") return "note";
  const implied =
    givenAddresses(draft).length === 0 && !draft.totp ? impliedKind(draft.customFields) : undefined;
  return implied ?? (hasSignIn ? "account" : "note");
}

function mainRecords(draft: Draft, kind: MainKind, now: number): VaultRecord[] {
  if (kind === "card" || kind === "identity") return cardOrIdentity(draft, kind, now);
  if (kind === "login") return [login(draft, now, true)];
  return [kind === "account" ? account(draft, now) : note(draft, now)];
}

export const isEmpty = (draft: Draft): boolean =>
  ![draft.password, draft.username, draft.title, draft.notes, draft.totp].some(Boolean) &&
  [givenAddresses(draft), draft.customFields, draft.passkeys, draft.files, draft.history].every(
    (list) => list.length === 0,
  );

/**
 * The valid records that an entry becomes, without its attachments. The first holds its notes and fields.
 * Adds to the draft's repairs, and throws a `RecordError` when no repair is safe.
 */
export function recordsOf(draft: Draft, now: number): VaultRecord[] {
  settleCode(draft);
  const passkeys = passkeysOf(draft);
  if (!draft.password) {
    for (const { password } of draft.history) addField(draft, "Earlier password", password, { hidden: true });
    if (passkeys.length > 0 && !draft.totp && !draft.kind) return passkeysAlone(draft, passkeys, now);
  }
  // By its username a passkey is shown with its login.
  const user = draft.username ? { username: draft.username } : {};
  const main = mainRecords(draft, kindOfDraft(draft), now);
  return [...main, ...passkeys.map((own) => item(draft, { ...user, ...own }, now))];
}
