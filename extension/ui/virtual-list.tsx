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
  /** The list goes back to its top when this changes. Unlike a new `key`, it keeps the rows' elements. */
  contentKey?: string;
  /** Told which rows are drawn, `end` excluded, so that they can be fetched. */
  onRange?: (start: number, end: number) => void;
}

const SPARE_ROWS = 2;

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
    contentKey,
    onRange,
    ...rest
  } = props;
  const scroller = useRef<HTMLDivElement>(null);
  const isScrolled = useRef(false);
  const [topRow, setTopRow] = useState(0);
  // By the window, not the list, so that a list that grows has its rows ready.
  const rowsInWindow = () => Math.ceil(innerHeight / rowHeight);
  const [rowsInView, setRowsInView] = useState(rowsInWindow);

  const start = Math.max(0, Math.min(topRow, count - rowsInView) - SPARE_ROWS);
  const end = Math.min(count, topRow + rowsInView + SPARE_ROWS);
  const drawn = Array.from({ length: end - start }, (_, offset) => start + offset);
  if (activeIndex >= 0 && activeIndex < start) drawn.unshift(activeIndex);
  if (activeIndex >= end && activeIndex < count) drawn.push(activeIndex);

  useLayoutEffect(() => {
    const measure = () => setRowsInView(rowsInWindow());
    addEventListener("resize", measure);
    return () => removeEventListener("resize", measure);
  }, [rowHeight]);

  useLayoutEffect(() => {
    if (!isScrolled.current) return;
    scroller.current?.scrollTo(0, 0);
    setTopRow(0);
  }, [contentKey]);

  useLayoutEffect(() => {
    const element = scroller.current;
    // Asking for a size lays the page out, which a list at rest on its first row can do without.
    if (!element || activeIndex < 0 || (activeIndex === 0 && !isScrolled.current)) return;
    const top = activeIndex * rowHeight;
    element.scrollTop = Math.min(top, Math.max(element.scrollTop, top + rowHeight - element.clientHeight));
    isScrolled.current = element.scrollTop > 0;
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
      onScroll={({ currentTarget: { scrollTop } }) => {
        isScrolled.current = scrollTop > 0;
        setTopRow(Math.floor(scrollTop / rowHeight));
      }}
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
