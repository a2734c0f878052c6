import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { send } from "../../../messages/client.ts";
import type { Search } from "../../../features/list/use-listing.ts";
import { toastError } from "../../../ui/toast.tsx";

export interface Selection {
  ids: ReadonlySet<string>;
  toggle: (id: string, index: number) => void;
  /** Selects the rows from the last one toggled, or else from `fallback`, to this one. */
  extendTo: (index: number, fallback: number) => void;
  selectFirst: (count: number) => void;
  clear: () => void;
}

/** The ticked rows of a search. A new query or view clears them, so that nothing out of sight is acted on. */
export function useSelection({ sort, ...filter }: Search): Selection {
  const [ids, setIds] = useState<ReadonlySet<string>>(new Set());
  const anchor = useRef<{ index: number; ticked: ReadonlySet<string> }>(null);
  const turn = useRef(0);

  function replace(next: ReadonlySet<string>, anchorIndex?: number): void {
    turn.current++;
    anchor.current = anchorIndex === undefined ? null : { index: anchorIndex, ticked: next };
    setIds(next);
  }

  function addStretch(kept: ReadonlySet<string>, offset: number, limit: number): void {
    turn.current++;
    const mine = turn.current;
    send("listing.ids", { ...filter, sort, offset, limit }).then(
      (found) => mine === turn.current && setIds(new Set([...kept, ...found])),
      toastError,
    );
  }

  useLayoutEffect(() => replace(new Set()), [JSON.stringify(filter)]);
  useLayoutEffect(() => {
    anchor.current = null;
  }, [sort]);

  return {
    ids,
    toggle(id, index) {
      const next = new Set(ids);
      if (!next.delete(id)) next.add(id);
      replace(next, index);
    },
    extendTo(index, fallback) {
      anchor.current ??= { index: Math.max(0, fallback), ticked: ids };
      const from = anchor.current;
      addStretch(from.ticked, Math.min(from.index, index), Math.abs(from.index - index) + 1);
    },
    selectFirst: (count) => addStretch(new Set(), 0, count),
    clear: () => replace(new Set()),
  };
}
