import { test as base, type Page } from "playwright/test";
import { bundleForPage } from "../../harness/bundle.ts";
import { launchPlainBrowser } from "../../harness/plain-browser.ts";

export { expect } from "playwright/test";

/** One blank tab for all of a worker's tests, with `inspector.ts` loaded. */
export const test = base.extend<object, { tab: Page }>({
  tab: [
    async ({}, use) => {
      const { browser, tab } = await launchPlainBrowser();
      await tab.setContent("<!doctype html><body>");
      await tab.evaluate(await bundleForPage(new URL("inspector.ts", import.meta.url), "inspector"));
      await use(tab);
      await browser.close();
    },
    { scope: "worker" },
  ],
});

/** Shows the markup, then calls one of the inspector's functions. */
export function inspect(tab: Page, html: string, question = "forms") {
  return tab.evaluate(`inspector.show(${JSON.stringify(html)}), inspector.${question}()`);
}
