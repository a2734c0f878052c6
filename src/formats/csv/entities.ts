import type { Draft, Row, Source } from "../drafts/draft.ts";
import { decodeEntities } from "../escapes.ts";

export type Entities = "decode" | "literal";

/** One value of a file in its two readings, for its owner to choose between. */
export interface Escaped {
  name: string;
  literal: string;
  decoded: string;
}

const UNESCAPED = /[<>]|&(?!(?:amp|lt|gt|quot|#0?39);)/;
const TEXTS = ["password", "username", "title", "notes", "totp", "folder"] as const;

const isEscaped = (text = "") => decodeEntities(text) !== text;

const valuesOf = (draft: Draft) => [
  ...TEXTS.map((name) => draft[name]),
  ...draft.addresses.map(({ text }) => text),
  ...draft.customFields.map(({ value }) => value),
];

function decode(draft: Draft): void {
  for (const name of TEXTS) draft[name] = decodeEntities(draft[name] ?? "");
  for (const address of draft.addresses) address.text = decodeEntities(address.text);
  for (const field of draft.customFields) field.value = decodeEntities(field.value);
}

/**
 * Some of LastPass's ways to export write `&` as `&amp;`, and the file does not say which was used.
 * One bare `&`, `<` or `>` anywhere shows that nothing was escaped. Otherwise only the owner can tell.
 */
export function withEntitiesRead(
  source: Source,
  text: string,
  choice?: Entities,
): { source: Source; escaped?: Escaped } {
  if (source.format !== "lastpass-csv" || !isEscaped(text)) return { source };
  if (choice === undefined && UNESCAPED.test(text)) return { source };
  const rows: Row[] = [...source.rows];
  const drafts = rows.map(([, entry]) => entry as Draft).filter((draft) => valuesOf(draft).some(isEscaped));
  const example = drafts.find(({ password }) => isEscaped(password)) ?? drafts[0];
  const literal = example && valuesOf(example).find(isEscaped);
  const escaped = literal
    ? { name: example.title ?? "", literal, decoded: decodeEntities(literal) }
    : undefined;
  for (const draft of drafts) {
    if (choice === "decode") decode(draft);
    if (choice === undefined) draft.repairs.push("MayBeEscaped");
  }
  return { source: { ...source, rows }, escaped };
}
