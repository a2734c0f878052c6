import { RULES } from "../fields/common.ts";
import { kindOf } from "../record.ts";

const COMMON =
  "title notes folder tags favourite archived expires reprompt customFields attachments history timesUsed";
const ADDRESSES = "url rule otherAddresses chosenFields";

/** As released. Its samples never change, so they cannot have what was added later. */
const FIELDS_OF_FORMAT_2 = {
  login: `${ADDRESSES} httpRealm formActionOrigin usernameField passwordField totp alsoOn`,
  account: `${ADDRESSES} origin username totp`,
  card: "holder number expiryMonth expiryYear securityCode",
  identity:
    "givenName middleName familyName email phone organization street street2 city region postalCode country",
  passkey: `rpId rpName username userDisplayName credentialId userHandle privateKey algorithm prfSecret
    prfSecretUnverified backupEligible backedUp discoverable counter hiddenBySite`,
  note: "",
};

/** The fields of format 2, and the rules, that none of these records has a value for. */
export function uncovered(records) {
  const fields = Object.entries(FIELDS_OF_FORMAT_2).flatMap(([kind, own]) =>
    `${COMMON} ${own}`
      .match(/\w+/g)
      .filter((name) => !records.some((record) => kindOf(record) === kind && record[name]))
      .map((name) => `${kind}.${name}`),
  );
  const rules = records
    .flatMap((record) => [record, ...(record.otherAddresses ?? [])])
    .map(({ rule }) => rule);
  return [...fields, ...RULES.filter((rule) => !rules.includes(rule))];
}
