import { parseList } from "../columns/cells.ts";
import type { Draft } from "../drafts/draft.ts";
import { keepProtonContent, withRules } from "../json/proton-pass.ts";
import { parseObject, textOf } from "../json/values.ts";
import type { NamedCells } from "./rows.ts";

/** A card's or an identity's fields are JSON in the note's column. */
export function adjustProtonPass(draft: Draft, cells: NamedCells): void {
  draft.addresses = withRules(draft.addresses, parseList(cells.get("autofillurls")));
  const hasContent = draft.kind === "card" || draft.kind === "identity";
  const packed = hasContent ? parseObject(draft.notes ?? "") : undefined;
  if (!packed) return;
  const { note, ...content } = packed;
  draft.notes = textOf(note);
  keepProtonContent(draft, content);
}
