import { mediansInTurn, SIGN_IN_FORM } from "../scale/samples.ts";

const ORIGIN = "https://heavy.example";

/** Builds, changes, lays out and removes 12,000 elements, a sixth of them inputs, with events among them. */
function churn() {
  const start = performance.now();
  const list = document.body.appendChild(document.createElement("div"));
  for (let index = 0; index < 2000; index++) {
    list.insertAdjacentHTML(
      "beforeend",
      `<p><label><b>Row</b> <i>${index}</i><input name="f${index}"></label><a>Edit</a></p>`,
    );
  }
  for (const [index, row] of [...list.children].entries()) {
    row.className = "seen";
    if (index % 20 === 0) row.querySelector("input").dispatchEvent(new Event("input", { bubbles: true }));
  }
  list.getBoundingClientRect();
  list.remove();
  return performance.now() - start;
}

/** Milliseconds of DOM work in each browser. */
export async function measureDomWork(browsers, web) {
  web.serve(`${ORIGIN}/churn`, SIGN_IN_FORM);
  const pages = await Promise.all(browsers.map((browser) => browser.open("about:blank")));
  const measures = pages.map((page) => async (round) => {
    // A new process now and then, since one can be quicker than another by chance alone.
    if (round % 5 === 0) {
      await page.goto("about:blank");
      await page.goto(`${ORIGIN}/churn`);
      await page.evaluate(churn);
      await page.send("HeapProfiler.collectGarbage");
    }
    const elapsed = await page.evaluate(churn);
    // What the page does afterwards must not run into the next browser's sample.
    await page.send("HeapProfiler.collectGarbage");
    return elapsed;
  });
  const times = await mediansInTurn(measures, 121);
  await Promise.all(pages.map((page) => page.close()));
  return times;
}

/** Milliseconds until the load event of a page of 100 frames, in each browser. */
export async function measureFrames(browsers, web) {
  web.serve(`${ORIGIN}/frame`, SIGN_IN_FORM);
  web.serve(`${ORIGIN}/frames`, `<iframe src="/frame"></iframe>`.repeat(100));
  const measures = browsers.map((browser) => async () => {
    const page = await browser.open(`${ORIGIN}/frames`);
    const elapsed = await page.evaluate(() => performance.getEntriesByType("navigation")[0].loadEventStart);
    await page.close();
    return elapsed;
  });
  return mediansInTurn(measures, 15, 1);
}

/** Starts counting the messages that web pages send the worker. Returns how to read the count. */
export async function countMessages({ control }) {
  await control.evaluate(() => {
    globalThis.fromPages = 0;
    chrome.runtime.onMessage.addListener((_message, { origin }) => {
      if (origin !== location.origin) globalThis.fromPages++;
    });
  });
  return () => control.evaluate(() => globalThis.fromPages);
}
