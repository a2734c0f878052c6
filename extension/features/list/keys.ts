const PAGE_ROWS = 8;
const STEPS: Record<string, number> = { ArrowDown: 1, ArrowUp: -1, PageDown: PAGE_ROWS, PageUp: -PAGE_ROWS };

/** The row that a key moves to, or `null` when it is not such a key. */
export function rowAfterKey(key: string, index: number, count: number): number | null {
  const step = STEPS[key];
  return step && count > 0 ? Math.max(0, Math.min(count - 1, index + step)) : null;
}
