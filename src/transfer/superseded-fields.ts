import type { CustomField } from "../record/fields/common.ts";
import type { Login } from "../login/login.ts";
import { guessOrigin } from "../url/guess.ts";
import { toOrigin } from "../url/origin.ts";
import { addressesOfRecord } from "../record/addresses.ts";
import { fromRegularExpression } from "../formats/drafts/rules.ts";
import { hasPlaceholder } from "../formats/escapes.ts";

export interface Context {
  /** The private keys of the file's passkeys. */
  passkeyKeys: Set<string>;
  /** The file's logins that will be merged into this one. */
  duplicates: Login[];
  /** The archived or expired duplicate whose password the stored login has. */
  retired: Login | undefined;
}

const PASSKEY_FIELD = /^(?:KPEX|KPXC)_PASSKEY_/;
const ROBOFORM_CELL = /^(?:RfFieldsV2|Rf_fields|Column \d+)$/i;

const letters = (name: string) => name.toLowerCase().replace(/[^\p{L}\p{N}]/gu, "");

const keyIn = (pem: string) =>
  pem
    .replace(/-----[A-Z ]+-----|[\s=]/g, "")
    .replaceAll("+", "-")
    .replaceAll("/", "_");

function isAddressOf(fresh: Login, written: string): boolean {
  const text = fromRegularExpression(written).text.replace(/^"|"$/g, "");
  const origin = guessOrigin(text);
  return addressesOfRecord(fresh).some(({ url }) => hasPlaceholder(text) || toOrigin(url) === origin);
}

/** Whether the fresh record holds the field's value in a better place: a mark, an address, a section or a mask. */
function isSuperseded({ name, value, hidden }: CustomField, fresh: Login, { retired }: Context): boolean {
  const hadRetiredDuplicate = retired !== undefined;
  const fields = fresh.customFields ?? [];
  if (name === "Tags") {
    const tags = [
      "",
      fresh.favourite && "Favorite",
      fresh.archived && "Archived",
      "Passkey",
      ...(fresh.tags ?? []),
    ];
    return value.split(/[,;]/).every((tag) => tags.includes(tag.trim()));
  }
  if (letters(name) === "archived")
    return /^(?:true|yes|1)$/i.test(value) && (Boolean(fresh.archived) || hadRetiredDuplicate);
  if (name === "Other folder") return hadRetiredDuplicate && value === fresh.folder;
  if (name === "Address") return isAddressOf(fresh, value);
  if (letters(name) === "url" && [fresh.url, fresh.origin].includes(value)) return true;
  if (ROBOFORM_CELL.test(name)) {
    const values = [fresh.username, fresh.password, fresh.totp, ...fields.map((field) => field.value)];
    return values.some((held) => held && value.endsWith(held));
  }
  // An SSH key was written out with its details after it.
  const holdsValue = (other: CustomField) => value === other.value || value.startsWith(`${other.value}, {`);
  return (
    value === fresh.totp ||
    fields.some(
      (other) =>
        holdsValue(other) && (other.hidden || !hidden) && letters(name).endsWith(letters(other.name)),
    )
  );
}

/** The stored login's custom fields, without those that only stood in for something that it is about to get. */
export function fieldsStillNeeded(stored: Login, fresh: Login, context: Context): CustomField[] {
  const [fields, freshFields] = [stored.customFields ?? [], fresh.customFields ?? []];
  const given = context.duplicates.flatMap(({ customFields = [] }) => customFields);
  // A field that the user has masked or filed since is theirs.
  const isStillGiven = ({ name, value, section, hidden }: CustomField) =>
    section !== undefined ||
    given.some(
      (other) => other.name === name && other.value === value && !other.section && (hidden || !other.hidden),
    );
  const isKeptKey = (pem: string) =>
    context.passkeyKeys.has(keyIn(pem)) || freshFields.some(({ value }) => value === pem);
  const hasPasskey = fields.some(
    ({ name, value }) => name === "KPEX_PASSKEY_PRIVATE_KEY_PEM" && isKeptKey(value),
  );
  return fields.filter((field) => {
    if (isStillGiven(field)) return true;
    return PASSKEY_FIELD.test(field.name) ? !hasPasskey : !isSuperseded(field, fresh, context);
  });
}
