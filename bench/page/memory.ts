import { setTimeout as pause } from "node:timers/promises";
import { SIGN_IN_FORM } from "../scale/samples.ts";

const WARM_UP_ROUTES = 1000;
const ROUTES = 1000;

/** Each route has a new sign-in form, which takes the focus and so is looked at. */
async function changeRoutes([count, html]) {
  for (let route = 0; route < count; route++) {
    // Replacing, since browsers throttle a page that adds to its history this quickly.
    history.replaceState(null, "", `/route/${route}`);
    document.querySelector("main").innerHTML = html;
    document.querySelector("input").focus();
    await new Promise((resolve) => setTimeout(resolve));
  }
  document.querySelector("main").replaceChildren();
}

/** What a page holds after 1,000 route changes, over what it held before them. */
export async function measureGrowth(browser, web) {
  const page = await browser.open(web.serve("https://routes.example/", "<main></main>"));
  await page.click([600, 400]);
  const heldAfter = async (routes) => {
    await page.evaluate(changeRoutes, [routes, SIGN_IN_FORM]);
    // Until the count stands still, since each reply that is still on its way holds a form.
    const readings = [];
    while (readings.length < 10 || readings.at(-1).nodes < readings.at(-10).nodes) {
      await pause(100);
      await page.send("HeapProfiler.collectGarbage");
      readings.push({
        ...(await page.send("Runtime.getHeapUsage")),
        ...(await page.send("Memory.getDOMCounters")),
      });
    }
    return (name) => Math.min(...readings.map((reading) => reading[name]));
  };
  const [before, after] = [await heldAfter(WARM_UP_ROUTES), await heldAfter(ROUTES)];
  await page.close();
  const growth = (name) => after(name) - before(name);
  return { heapKb: growth("usedSize") / 1000, nodes: growth("nodes"), listeners: growth("jsEventListeners") };
}
