import { strictness } from "../../record/fields/addresses.ts";
import type { Address, CustomField } from "../../record/fields/common.ts";
import { isDisplaced } from "../../record/fields/merge.ts";
import { byContent, entryName, positionsByName } from "../../record/lists.ts";
import { markOf } from "./list-marks.ts";

export interface MergedList {
  entries: unknown[];
  /** The entries that lost to another edit of the same entry, each with the position of its list. */
  losers: { entry: unknown; list: number }[];
}

/** Of two edits of one entry the later stands, but a merge never loosens a rule or unmasks a value. */
function decide(field: string, later: unknown, earlier: unknown): [winner: unknown, loser: unknown] {
  if (field === "customFields")
    return [(earlier as CustomField).hidden ? { ...(later as CustomField), hidden: true } : later, earlier];
  const isStricter = strictness((earlier as Address).rule) > strictness((later as Address).rule);
  return isStricter ? [earlier, later] : [later, earlier];
}

/** Merges lists that were written apart, given latest first. The latest gives the order. */
export function mergeLists(
  field: string,
  lists: readonly unknown[][],
  marks: ReadonlySet<string>,
): MergedList {
  const contents = lists.map(byContent);
  const isInAll = (content: string) => contents.every((list) => list.has(content));
  const wasRemoved = (content: string) => !isInAll(content) && marks.has(markOf(field, content));

  // A removed entry holds its position until the end, for the edited entry that may take it.
  const slots = [...(contents[0] ?? [])].map(([content, entry]) => ({
    content,
    entry,
    isRemoved: wasRemoved(content),
  }));
  const placed = new Set(slots.map(({ content }) => content));
  const losers: MergedList["losers"] = [];
  for (const [list, entries] of [...contents.entries()].slice(1)) {
    const slotPositions = positionsByName(
      field,
      slots.map(({ entry }) => entry),
    );
    const ownNames = positionsByName(field, [...entries.values()]);
    for (const [content, entry] of entries) {
      if (placed.has(content) || wasRemoved(content)) continue;
      placed.add(content);
      const name = entryName(field, entry);
      const hasOneName = name !== undefined && ownNames.has(name) && !isDisplaced(entry as CustomField);
      const namesake = hasOneName ? slots[slotPositions.get(name) ?? -1] : undefined;
      if (!namesake) slots.push({ content, entry, isRemoved: false });
      else if (namesake.isRemoved) Object.assign(namesake, { entry, isRemoved: false });
      else {
        const [winner, loser] = decide(field, namesake.entry, entry);
        namesake.entry = winner;
        losers.push({ entry: loser, list });
      }
    }
  }
  return { entries: slots.filter(({ isRemoved }) => !isRemoved).map(({ entry }) => entry), losers };
}
