import fc from "fast-check";
import { expect, test } from "vitest";
import { surplusOf } from "./generations.ts";
import { backupName, dayOf, readBackupName } from "./names.ts";

const dayAt = (day) => new Date(2026, 0, 1 + day, 12).getTime();

/** What is left after one backup a day, each with these facts. */
function keptAfter(days) {
  let files = [];
  for (const [day, facts] of days.entries()) {
    files.unshift({ savedAt: dayAt(day), records: 100, gaps: 0, ...facts });
    const surplus = surplusOf(files);
    files = files.filter((file) => !surplus.includes(file));
  }
  return files;
}
const times = (count, facts = {}) => Array(count).fill(facts);

test("a year of backups leaves the last 7, and the last of each of the 6 months before", () => {
  expect(keptAfter(times(365)).map(({ savedAt }) => dayOf(savedAt).slice(5))).toEqual([
    ...["12-31", "12-30", "12-29", "12-28", "12-27", "12-26", "12-25"],
    ...["11-30", "10-31", "09-30", "08-31", "07-31", "06-30"],
  ]);
});

test.each([
  ["nearly emptied", { records: 2 }],
  ["damaged", { records: 99, gaps: 1 }],
])("a year of backups of a vault that was %s leaves the last 7 good ones", (_, loss) => {
  const good = keptAfter([...times(10), ...times(365, loss)]).filter(({ records }) => records === 100);
  expect(good.map(({ savedAt }) => savedAt)).toEqual([9, 8, 7, 6, 5, 4, 3].map(dayAt));
});

test("a second loss does not push out the fullest file", () => {
  const kept = keptAfter([...times(3), ...times(300, { records: 5 }), ...times(300, { records: 1 })]);
  expect(kept.at(-1)).toMatchObject({ records: 100, savedAt: dayAt(2) });
});

test("deleting a few records keeps nothing extra", () => {
  expect(keptAfter([...times(10), ...times(10, { records: 95 })])).toHaveLength(7);
});

test("whatever happens, at most 21 files stay, and the newest is one", () => {
  const facts = fc.record({ records: fc.integer({ min: 1, max: 1000 }), gaps: fc.nat(2) });
  fc.assert(
    fc.property(fc.array(facts, { minLength: 250, maxLength: 300 }), (days) => {
      const kept = keptAfter(days);
      expect(kept.length).toBeLessThanOrEqual(21);
      expect(kept[0].savedAt).toBe(dayAt(days.length - 1));
    }),
    { numRuns: 5, seed: 1 },
  );
});

test("a name says when, whether whole, and under which password", () => {
  const facts = { savedAt: new Date(2026, 11, 23, 6, 30, 5).getTime(), passwordSetAt: dayAt(59), gaps: 0 };
  expect(backupName(facts)).toBe("keystile-2026-12-23-063005-password-of-2026-03-01-120000.kdbx");
  expect(readBackupName(backupName(facts))).toEqual({ passwordSetAt: dayAt(59), isIncomplete: false });
  expect(readBackupName(backupName({ ...facts, gaps: 1 }))).toEqual({
    passwordSetAt: dayAt(59),
    isIncomplete: true,
  });
  for (const other of [
    "mine.kdbx",
    "keystile-backup-2026-03-01.kdbx",
    "keystile-1-password-of-2026-99-99.kdbx",
  ])
    expect(readBackupName(other)).toEqual({ isIncomplete: false });
});
