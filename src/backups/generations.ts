import { dayOf } from "./names.ts";

/** One file that was written and has not been deleted by Keystile. */
export interface Generation {
  name: string;
  /** The id of its destination. The field is stored under this name. */
  shelf: string;
  savedAt: number;
  records: number;
  /** Damaged parts of the vault, attachments without content, and records that did not read back. */
  gaps: number;
  /** When the primary password that opens it was set. */
  passwordSetAt: number;
  /** The user asked for it, so it neither replaces a file of the same day nor is replaced by one. */
  wasAskedFor?: boolean;
  /** Its whole path, when something gave the download another name or folder. */
  divertedTo?: string;
  /** The names of the first few records that did not read back. */
  unrestorable?: string[];
}

export const KEPT = { newest: 7, months: 6, fuller: 7 };
/** Deleting up to a tenth of the records is tidying, not a loss. */
const SMALLEST_SHARE = 0.9;

const isFuller = (file: Generation, than: Generation) =>
  file.gaps < than.gaps || file.records * SMALLEST_SHARE > than.records;

const monthOf = ({ savedAt }: Generation) => dayOf(savedAt).slice(0, 7);

const replaces = (later: Generation, file: Generation) =>
  !file.wasAskedFor &&
  !later.wasAskedFor &&
  dayOf(later.savedAt) === dayOf(file.savedAt) &&
  later.passwordSetAt === file.passwordSetAt;

/**
 * Which of one destination's files, given newest first, may go. However long a loss goes unnoticed, the files
 * made since never push out those from before it.
 */
export function surplusOf(files: readonly Generation[]): Generation[] {
  const [newest] = files;
  if (!newest) return [];
  const lastOfMonth = files.filter(
    (file) => files.find((other) => monthOf(other) === monthOf(file)) === file,
  );
  const lastOfDay = files.filter(
    (file, index) => !files.slice(0, index).some((later) => replaces(later, file)),
  );
  const fuller = files.filter((file) => isFuller(file, newest));
  const kept = new Set([
    ...lastOfDay.slice(0, KEPT.newest),
    ...lastOfMonth.slice(1, 1 + KEPT.months),
    ...fuller.slice(0, KEPT.fuller),
    // A second loss fills the line above with files that the first had already thinned.
    ...fuller.toSorted((a, b) => b.records - a.records).slice(0, 1),
  ]);
  return files.filter((file) => !kept.has(file));
}
