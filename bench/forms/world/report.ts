import type { FilledPage } from "./fill-pages.ts";
import { judge, type Verdict } from "./judge.ts";
import { isHeldOutShop } from "./pages.ts";

const GOALS = { right: 0.92, wrong: 0.02 };

function tally(filled: FilledPage[]) {
  const pages = filled.map(judge);
  const fields = pages.flat();
  const count = (verdict: Verdict) => fields.filter((field) => field.verdict === verdict).length;
  const counted = pages
    .map((page) => page.filter(({ verdict }) => verdict))
    .filter(({ length }) => length > 0);
  return {
    right: count("right"),
    wrong: count("wrong"),
    of: counted.flat().length,
    wholePages: counted.filter((page) => page.every(({ verdict }) => verdict === "right")).length,
    pages: counted.length,
    strays: fields.filter(({ holdsStrayNumber }) => holdsStrayNumber).length,
    needless: fields.filter(({ isNeedlesslyFilled }) => isNeedlesslyFilled).length,
  };
}

function printScore(title: string, filled: FilledPage[]): void {
  const { right, wrong, of, wholePages, pages, strays, needless } = tally(filled);
  if (of === 0) return;
  const share = (count: number) => `${((100 * count) / of).toFixed(1)}%`;
  console.log(
    `  ${title.padEnd(14)}${share(right)} right, ${share(wrong)} wrong, of ${of} fields; ${wholePages}/${pages} pages whole; ` +
      `${needless} filled that ask for something else; card number in ${strays} other fields`,
  );
}

/** Held-out pages are never listed, so that nobody tunes on them by accident. */
export function printFaults(filled: FilledPage[]): void {
  for (const one of filled.filter(({ page }) => !isHeldOutShop(page))) {
    for (const { index, label, shown, verdict = "right", holdsStrayNumber } of judge(one)) {
      if (verdict === "right" && !holdsStrayNumber) continue;
      console.log(
        `${one.page.file}  ${one.person.identity.country}  control ${index} (${label}) holds "${shown}"`,
      );
    }
  }
}

/** Returns whether every goal is met. */
export function printScores(filled: FilledPage[]): boolean {
  const american = filled.filter(({ isAmerican }) => isAmerican);
  const local = filled.filter(({ isAmerican }) => !isAmerican);
  for (const [title, isCounted] of [
    ["Tuning sites", (one: FilledPage) => !isHeldOutShop(one.page)],
    ["Held-out sites", (one: FilledPage) => isHeldOutShop(one.page)],
  ] as const) {
    if (!filled.some(isCounted)) continue;
    console.log(`\nCheckouts of the world: ${title.toLowerCase()}`);
    printScore("American", american.filter(isCounted));
    printScore("Own country", local.filter(isCounted));
  }
  const heldOut = american.filter(({ page }) => isHeldOutShop(page));
  const { right, wrong, of } = tally(heldOut.length > 0 ? heldOut : american);
  return right >= GOALS.right * of && wrong <= GOALS.wrong * of && tally(filled).strays === 0;
}
