import { RULES } from "../fields/common.ts";
import { kindOf } from "../record.ts";
import { ALL_KINDS, KINDS } from "../kinds/index.ts";

const COMMON =
  "title notes folder tags favourite archived expires reprompt customFields attachments history timesUsed";
const ADDRESSES = "url rule otherAddresses chosenFields";
const LOGIN = "httpRealm formActionOrigin usernameField passwordField totp alsoOn";

function fieldsOf(kind) {
  if (kind === "login") return `${COMMON} ${ADDRESSES} ${LOGIN}`.split(" ");
  const { fields, hasAddresses } = KINDS[kind];
  return [...`${COMMON}${hasAddresses ? ` ${ADDRESSES}` : ""}`.split(" "), ...fields.map(({ name }) => name)];
}

/** The fields of each kind, and the rules, that none of these records has a value for. */
export function uncovered(records) {
  const fields = ALL_KINDS.flatMap((kind) =>
    fieldsOf(kind)
      .filter((name) => !records.some((record) => kindOf(record) === kind && record[name]))
      .map((name) => `${kind}.${name}`),
  );
  const rules = records
    .flatMap((record) => [record, ...(record.otherAddresses ?? [])])
    .map(({ rule }) => rule);
  return [...fields, ...RULES.filter((rule) => !rules.includes(rule))];
}
