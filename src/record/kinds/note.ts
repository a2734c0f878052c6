import type { ItemBase, KindDescription } from "./description.ts";

/** Text and custom fields. It also holds whatever has no kind of its own, such as an SSH key. */
export interface Note extends ItemBase {
  kind: "note";
}

export const note = { fields: [], area: "notes", isText: true } as const satisfies KindDescription<Note>;
