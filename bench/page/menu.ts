import { contentScriptOf } from "../../e2e/filling/probes.ts";
import { expectMenuClosed, menuOf } from "../../e2e/support/overlays.ts";
import { median, SIGN_IN_FORM, timeRequest } from "../scale/samples.ts";

const ORIGIN = "https://menu.example";
const PAGES = 11;
/** A hand takes at least this long between reaching a field and pressing the button. */
const AIMING_MS = 200;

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

const pause = (milliseconds) => new Promise((resolve) => setTimeout(resolve, milliseconds));

/** Median milliseconds from focus to a visible menu: a page's first by mouse and by keyboard, and a later one. */
export async function measureMenu(keystile, web) {
  await keystile.addLogin({ origin: ORIGIN, username: "reader@mail.example", password: "benchmark" });
  const page = await keystile.open(web.serve(`${ORIGIN}/`, SIGN_IN_FORM));
  const samples = { byMouse: [], byKeyboard: [], later: [] };
  const ways = {
    async byMouse() {
      await page.hover("[name=username]");
      await pause(AIMING_MS);
      await page.mouse.down();
      await page.mouse.up();
    },
    byKeyboard: () => page.keyboard.press("Tab"),
  };
  for (let round = 0; round < PAGES; round++) {
    for (const [way, focus] of Object.entries(ways)) {
      await page.mouse.move(900, 600);
      await page.reload();
      const run = await contentScriptOf(page);
      await run(instrument);
      await pause(AIMING_MS);
      await focus();
      samples[way].push(await run(() => globalThis.shown));
      await menuOf(page);
      await page.mouse.click(900, 600);
      await expectMenuClosed(page);
      await page.locator("[name=password]").focus();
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
  await page.keyboard.press("Tab");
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
