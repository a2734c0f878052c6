import { test as base, expect, type Page } from "playwright/test";
import { bundleForPage } from "../../harness/bundle.ts";
import { launchPlainBrowser } from "../../harness/plain-browser.ts";
import type { Hints } from "../../src/forms/types.ts";

export { expect };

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
export function inspect(tab: Page, html: string, question = "forms", hints: Hints = {}) {
  return tab.evaluate(`inspector.show(...${JSON.stringify([html, hints])}), inspector.${question}()`);
}

/** Checks that a fill of the tab would take this form, or none, on each of the named pages. */
export async function expectBest(
  tab: Page,
  pages: Record<string, string>,
  expected: string | null,
  hints: Hints = { hasLogin: true },
) {
  for (const [name, html] of Object.entries(pages))
    expect.soft(await inspect(tab, html, "best", hints), name).toBe(expected);
}
