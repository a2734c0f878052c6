import type { ComponentChildren, HTMLAttributes } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { classes } from "./classes.ts";
import "./virtual-list.css";

type Attributes = HTMLAttributes<HTMLDivElement>;

interface VirtualListProps extends Omit<Attributes, "role" | "label" | "ref"> {
  label: string;
  count: number;
  /** In pixels, the same for every row. */
  rowHeight: number;
  renderRow: (index: number) => ComponentChildren;
  /** In a grid, each row's content is made of `gridcell`s. */
  role?: "list" | "grid";
  rowAttributes?: (index: number) => Attributes;
  /** A row that is kept drawn, and scrolled into view when it changes. */
  activeIndex?: number;
  /** Told which rows are drawn, `end` excluded, so that they can be fetched. */
  onRange?: (start: number, end: number) => void;
}

const SPARE_ROWS = 3;

/** Draws only the rows in view. It scrolls, so give it a height or a `max-height`, or a flex column to fill. */
export function VirtualList(props: VirtualListProps) {
  const {
    label,
    count,
    rowHeight,
    renderRow,
    role = "list",
    rowAttributes,
    activeIndex = -1,
    onRange,
    ...rest
  } = props;
  const scroller = useRef<HTMLDivElement>(null);
  const [topRow, setTopRow] = useState(0);
  const [rowsInView, setRowsInView] = useState(Math.ceil(innerHeight / rowHeight));

  const start = Math.max(0, Math.min(topRow, count - rowsInView) - SPARE_ROWS);
  const end = Math.min(count, topRow + rowsInView + SPARE_ROWS);
  const drawn = Array.from({ length: end - start }, (_, offset) => start + offset);
  if (activeIndex >= 0 && activeIndex < start) drawn.unshift(activeIndex);
  if (activeIndex >= end && activeIndex < count) drawn.push(activeIndex);

  useLayoutEffect(() => {
    const observer = new ResizeObserver(([entry]) => {
      setRowsInView(Math.ceil((entry?.contentRect.height ?? 0) / rowHeight));
    });
    if (scroller.current) observer.observe(scroller.current);
    return () => observer.disconnect();
  }, [rowHeight]);

  useLayoutEffect(() => {
    const element = scroller.current;
    if (!element || activeIndex < 0) return;
    const top = activeIndex * rowHeight;
    element.scrollTop = Math.min(top, Math.max(element.scrollTop, top + rowHeight - element.clientHeight));
  }, [activeIndex, rowHeight]);

  useLayoutEffect(() => onRange?.(start, end), [start, end]);

  const position = (index: number): Attributes =>
    role === "grid"
      ? { role: "row", "aria-rowindex": index + 1 }
      : { role: "listitem", "aria-posinset": index + 1, "aria-setsize": count };

  return (
    <div
      tabIndex={0}
      {...rest}
      ref={scroller}
      class={classes("virtual-list", rest.class)}
      role={role}
      aria-label={label}
      aria-rowcount={role === "grid" ? count : undefined}
      onScroll={(event) => setTopRow(Math.floor(event.currentTarget.scrollTop / rowHeight))}
    >
      <div style={{ height: `${count * rowHeight}px` }}>
        {drawn.map((index) => (
          <div
            key={index}
            {...position(index)}
            {...rowAttributes?.(index)}
            style={{ top: `${index * rowHeight}px`, height: `${rowHeight}px` }}
          >
            {renderRow(index)}
          </div>
        ))}
      </div>
    </div>
  );
}
