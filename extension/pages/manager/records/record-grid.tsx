import { useLayoutEffect, useState } from "preact/hooks";
import { rowAfterKey } from "../../../features/list/keys.ts";
import { RecordLabel, RecordPlaceholder, ROW_HEIGHT } from "../../../features/list/record-label.tsx";
import type { RecordListing } from "../../../features/list/use-listing.ts";
import { t } from "../../../platform/text.ts";
import { classes } from "../../../ui/classes.ts";
import { toastError } from "../../../ui/toast.tsx";
import { VirtualList } from "../../../ui/virtual-list.tsx";
import type { Selection } from "./use-selection.ts";

export const GRID_ID = "record-grid";

interface RecordGridProps {
  listing: RecordListing;
  selection: Selection;
  openId: string | undefined;
  onOpen: (id: string) => void;
  onDelete: (ids: string[]) => void;
}

/** Arrows open a row, Space ticks it, Shift extends the ticks, Ctrl+A ticks all, and Delete deletes. */
export function RecordGrid({ listing, selection, openId, onOpen, onDelete }: RecordGridProps) {
  const [wanted, setWanted] = useState(-1);
  const cursor = Math.min(wanted, listing.total - 1);
  const cursorId = listing.at(cursor)?.id;

  // An edit can move the open login, and the keys should go on from where it is now.
  const openIndex = listing.indexOf(openId);
  useLayoutEffect(() => {
    if (openIndex >= 0 && selection.ids.size === 0) setWanted(openIndex);
  }, [openIndex]);

  function moveTo(index: number, extend: boolean): void {
    setWanted(index);
    if (extend) selection.extendTo(index, cursor);
    else listing.fetchAt(index).then((login) => login && onOpen(login.id), toastError);
  }

  function onKeyDown(event: KeyboardEvent): void {
    const { key } = event;
    const next = { Home: 0, End: listing.total - 1 }[key] ?? rowAfterKey(key, cursor, listing.total);
    if (next !== null) moveTo(next, event.shiftKey);
    else if (key === " " && cursorId) selection.toggle(cursorId, cursor);
    else if (key === "Enter") moveTo(Math.max(cursor, 0), false);
    else if (key === "a" && (event.ctrlKey || event.metaKey)) selection.selectFirst(listing.total);
    else if (key === "Escape") selection.clear();
    else if (key === "Delete" && selection.ids.size > 0) onDelete([...selection.ids]);
    else if (key === "Delete" && cursorId && cursorId === openId) onDelete([cursorId]);
    else return;
    event.preventDefault();
  }

  function onRowClick(event: MouseEvent, index: number): void {
    const id = listing.at(index)?.id;
    if (!id) return;
    const isTicking = event.target instanceof HTMLInputElement || event.ctrlKey || event.metaKey;
    // Rows are redrawn as they scroll, so the focus stays on the list.
    document.getElementById(GRID_ID)?.focus();
    if (isTicking && !event.shiftKey) {
      setWanted(index);
      selection.toggle(id, index);
      return;
    }
    if (!event.shiftKey) selection.clear();
    moveTo(index, event.shiftKey);
  }

  function renderRow(index: number) {
    const login = listing.at(index);
    return (
      <div role="gridcell" class="row grow">
        {login && (
          <input
            type="checkbox"
            class="row-tick"
            tabIndex={-1}
            aria-label={t("managerSelectRow")}
            checked={selection.ids.has(login.id)}
          />
        )}
        {login ? <RecordLabel summary={login} /> : <RecordPlaceholder />}
      </div>
    );
  }

  return (
    <VirtualList
      id={GRID_ID}
      role="grid"
      class={classes("record-grid", selection.ids.size > 0 && "selecting")}
      label={t(listing.hasItems ? "managerItems" : "kinds_login")}
      aria-multiselectable
      aria-activedescendant={cursor < 0 ? undefined : `row-${cursor}`}
      count={listing.total}
      rowHeight={ROW_HEIGHT}
      activeIndex={cursor}
      onRange={listing.show}
      onKeyDown={onKeyDown}
      renderRow={renderRow}
      rowAttributes={(index) => {
        const id = listing.at(index)?.id ?? "";
        const isSelected = selection.ids.size > 0 ? selection.ids.has(id) : id === openId;
        return {
          id: `row-${index}`,
          class: classes("record-row", isSelected && "active", index === cursor && "cursor"),
          "aria-selected": isSelected,
          onClick: (event) => onRowClick(event, index),
        };
      }}
    />
  );
}
