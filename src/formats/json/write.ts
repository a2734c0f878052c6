import { isItem, isLogin, type VaultRecord } from "../../record/record.ts";
import { withFirefoxNames } from "../../login/login.ts";

export const EXPORT_NAME = "keystile";
export const EXPORT_VERSION = 2;

function* listed(records: readonly object[]): Generator<string> {
  for (const [index, record] of records.entries()) yield `${index > 0 ? "," : ""}\n${JSON.stringify(record)}`;
  yield "\n";
}

/**
 * Every field of every record, one record a line, with logins under Firefox's names. Attachments must carry their
 * content. It comes in pieces, since with those it may be longer than a string can be.
 */
export function jsonPieces(records: readonly VaultRecord[]): string[] {
  return [
    `{"format":"${EXPORT_NAME}","version":${EXPORT_VERSION},"logins":[`,
    ...listed(records.filter(isLogin).map(withFirefoxNames)),
    `],"items":[`,
    ...listed(records.filter(isItem)),
    "]}\n",
  ];
}
