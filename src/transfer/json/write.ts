import { withFirefoxNames, type Login } from "../../login/record.ts";

export const EXPORT_NAME = "keystile";
export const EXPORT_VERSION = 1;

/** Every field of every record, under Firefox's names, one record a line. */
export function writeJson(logins: readonly Login[]): string {
  const records = logins.map((login) => JSON.stringify(withFirefoxNames(login))).join(",\n");
  return `{"format":"${EXPORT_NAME}","version":${EXPORT_VERSION},"logins":[\n${records}\n]}\n`;
}
