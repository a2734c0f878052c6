import { setTimeout as pause } from "node:timers/promises";
import { median, SIGN_IN_FORM, timeRequest } from "../scale/samples.ts";

const ORIGIN = "https://menu.example";
const PAGES = 11;
/** A hand takes at least this long between reaching a field and pressing the button. */
const AIMING_MS = 200;
const SETTLING_MS = 500;
const BLANK_SPOT = [900, 600];

/** Runs in the content script: times each focus up to the frame in which the drawn menu is first shown. */
function instrument() {
  let focusedAt;
  let report;
  addEventListener("focusin", ({ timeStamp }) => {
    focusedAt = timeStamp;
    globalThis.shown = new Promise((resolve) => (report = resolve));
  });
  const show = HTMLElement.prototype.showPopover;
  HTMLElement.prototype.showPopover = function () {
    show.call(this);
    requestAnimationFrame(() => report(performance.now() - focusedAt));
  };
}

function centerOf(name) {
  const { x, y, width, height } = document.getElementsByName(name)[0].getBoundingClientRect();
  return [x + width / 2, y + height / 2];
}

/** Median milliseconds from focus to a visible menu: a page's first by mouse and by keyboard, and a later one. */
export async function measureMenu(keystile, web) {
  await keystile.addLogin({ origin: ORIGIN, username: "reader@mail.example", password: "benchmark" });
  const page = await keystile.open(web.serve(`${ORIGIN}/`, SIGN_IN_FORM));
  const samples = { byMouse: [], byKeyboard: [], later: [] };
  const ways = {
    async byMouse() {
      const field = await page.evaluate(centerOf, "username");
      await page.movePointer(field);
      await pause(AIMING_MS);
      await page.click(field);
    },
    byKeyboard: () => page.press("Tab"),
  };
  for (let round = 0; round < PAGES; round++) {
    for (const [way, focus] of Object.entries(ways)) {
      await page.movePointer(BLANK_SPOT);
      await page.goto(`${ORIGIN}/`);
      const run = await page.contentScript();
      await run(instrument);
      await pause(SETTLING_MS);
      await focus();
      samples[way].push(await run(() => globalThis.shown));
      await page.click(BLANK_SPOT);
      await pause(SETTLING_MS);
      await page.click(await page.evaluate(centerOf, "password"));
      samples.later.push(await run(() => globalThis.shown));
    }
  }
  await page.close();
  return Object.fromEntries(Object.entries(samples).map(([way, times]) => [way, median(times)]));
}

/** In a form of 10,000 inputs: milliseconds that a focus holds the page up, and that filling the tab takes. */
export async function measureHugeForm(keystile, web) {
  const origin = "https://huge.example";
  const { id } = await keystile.addLogin({ origin, username: "reader@mail.example", password: "benchmark" });
  const inputs = Array.from({ length: 10_000 }, (_, index) => `<input name="cell${index}">`).join("");
  const page = await keystile.open(web.serve(`${origin}/`, SIGN_IN_FORM.replace("<h1>", `${inputs}<h1>`)));
  const tabId = await keystile.tabIdOf(page);
  await page.press("Tab");
  const focusTimes = await page.evaluate(() =>
    ["cell5000", "username", "password"].map((name) => {
      const field = document.getElementsByName(name)[0];
      const start = performance.now();
      field.focus();
      return performance.now() - start;
    }),
  );
  const fill = await timeRequest(keystile, { type: "tab.fill", tabId, id }, ({ filled }) => filled);
  await page.close();
  return { focus: Math.max(...focusTimes), fill };
}
