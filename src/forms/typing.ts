/** Works out what a person has typed into a field whose script shows something else, such as a star for each key. */

export interface Typed {
  /** What the person has typed. */
  text: string;
  /** What the field held right after their last edit, before any script had seen it. */
  shown: string;
}

/** One edit, as the field showed it. Positions are missing for fields that have no selection. */
export interface Edit {
  before: string;
  after: string;
  selectionStart: number | null;
  caretAfter: number | null;
}

const VEIL = /[*•●·∙⬤]/;

/** Whether `now` is the last edit's result in disguise: with stars for characters, or one swapped by a cipher. */
function isDisguise(now: string, { shown }: Typed, isMasked: boolean): boolean {
  if (now.length !== shown.length) return false;
  const swapped = now
    .split("")
    .filter((character, index) => character !== shown[index] && !VEIL.test(character));
  return swapped.length <= (isMasked ? 1 : 0);
}

export function applyEdit(typed: Typed | undefined, edit: Edit, isMasked: boolean): Typed {
  const { before, after, selectionStart, caretAfter } = edit;
  const asShown = { text: after, shown: after };
  if (!typed || selectionStart === null || caretAfter === null || !isDisguise(before, typed, isMasked))
    return asShown;
  const start = Math.min(selectionStart, caretAfter);
  const tail = after.slice(caretAfter);
  // Undoing and dragging can change the text away from the caret.
  if (!before.startsWith(after.slice(0, start)) || !before.endsWith(tail)) return asShown;
  const text =
    typed.text.slice(0, start) +
    after.slice(start, caretAfter) +
    typed.text.slice(before.length - tail.length);
  return { text, shown: after };
}

/** A key that the page kept from the field, adding a star in its place or taking one away. */
export function applyKey(
  typed: Typed | undefined,
  key: string,
  before: string,
  after: string,
): Typed | undefined {
  const text = before ? typed?.text : "";
  if (text?.length !== before.length) return undefined;
  const isAdded = key.length === 1 && after.length === before.length + 1 && VEIL.test(after.slice(-1));
  if (isAdded) return { text: text + key, shown: after };
  if (key === "Backspace" && after.length === before.length - 1)
    return { text: text.slice(0, -1), shown: after };
  return undefined;
}
