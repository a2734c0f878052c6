import { descriptionOf, fieldValue, type VaultRecord } from "../../record/record.ts";
import type { Summary } from "../../record/summary.ts";
import { otherOrigins } from "../../record/fields/addresses.ts";
import { displayHost } from "../../url/display.ts";

/** The index is all in memory, so it holds only the start of a long text. */
const SEARCHED_LENGTH = 500;
const SEARCHED_LENGTH_OF_NOTE = 10_000;

const IN_SUMMARY = new Set(["origin", "username"]);

export const fold = (text: string): string =>
  (/[^\0-\x7f]/.test(text) ? text.normalize("NFKD").replace(/[\u0300-\u036f]/g, "") : text).toLowerCase();

/** What a record says beyond its name, without its secrets. */
function contentOf(record: VaultRecord): string[] {
  const { fields, isText } = descriptionOf(record);
  const length = isText ? SEARCHED_LENGTH_OF_NOTE : SEARCHED_LENGTH;
  const parts = record.notes ? [record.notes.slice(0, length)] : [];
  for (const { name, value, hidden } of record.customFields ?? []) {
    parts.push(hidden ? name : `${name} ${value.slice(0, SEARCHED_LENGTH)}`);
  }
  for (const { name } of record.attachments ?? []) parts.push(name);
  for (const { name, secret, internal } of fields) {
    if (!secret && !internal && !IN_SUMMARY.has(name)) parts.push(String(fieldValue(record, name) ?? ""));
  }
  return parts;
}

/** Everything searchable, folded, starting with the name that a list shows. */
export function searchText(record: VaultRecord, summary: Summary, site: string): string {
  const { title, displayOrigin, origin, username, httpRealm, folder, detail, tags = [] } = summary;
  const name = title || (displayOrigin && displayHost(site));
  const punycode = displayOrigin && origin !== displayOrigin ? origin : "";
  // Whether a search finds it would tell what the primary password guards.
  const content = record.reprompt ? [] : contentOf(record);
  const parts = [name, username, detail, displayOrigin, punycode, httpRealm, folder, summary.kind];
  return fold(parts.concat(tags, content, otherOrigins(record)).filter(Boolean).join("\n"));
}
