import type { Draft, Row } from "../drafts/draft.ts";
import { Placeholders, type Referable } from "../kdbx/placeholders.ts";
import { hasPlaceholder } from "../escapes.ts";

const TEXTS = { Title: "title", UserName: "username", Password: "password", Notes: "notes" } as const;

function referable(draft: Draft): Referable {
  const texts = Object.entries(TEXTS).map(([name, part]) => [name, draft[part] ?? ""] as const);
  const values = [...texts, ["URL", draft.addresses[0]?.text ?? ""] as const];
  return { uuid: "", fields: new Map(values.map(([name, value]) => [name, { value }])) };
}

/** The CSV keeps KeePass's references as written, but has no ids and no custom fields to resolve them by. */
export function withReferencesResolved(given: Iterable<Row>): Row[] {
  const rows = [...given];
  const entries = new Map(rows.map(([, draft]) => [draft as Draft, referable(draft as Draft)]));
  const placeholders = new Placeholders([...entries].flatMap(([{ skip }, entry]) => (skip ? [] : entry)));
  for (const [draft, entry] of entries) {
    if (![...entry.fields.values()].some(({ value }) => hasPlaceholder(value))) continue;
    const { values, isWhole } = placeholders.resolved(entry);
    for (const [name, part] of Object.entries(TEXTS)) draft[part] = values.get(name) ?? "";
    if (draft.addresses[0]) draft.addresses[0].text = values.get("URL") ?? "";
    if (!isWhole) draft.repairs.push("ReferenceUnresolved");
  }
  return rows;
}
