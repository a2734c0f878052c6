import axe from "axe-core";
import { expect } from "playwright/test";

async function findViolations(options) {
  const { violations } = await globalThis.axe.run(document, options);
  return violations.flatMap(({ id, nodes }) =>
    nodes.map(({ target, failureSummary }) => `${id} at ${target}: ${failureSummary}`),
  );
}

/** Runs axe on a page, or on one frame of it, as it stands: every rule in light, and contrast again in dark. */
export async function expectAccessible(target) {
  const page = target.page?.() ?? target;
  if (!(await target.evaluate(() => "axe" in globalThis))) await target.evaluate(axe.source);
  const common = { iframes: false, resultTypes: ["violations"] };

  await page.emulateMedia({ colorScheme: "dark", reducedMotion: "reduce" });
  const inDark = await target.evaluate(findViolations, { ...common, runOnly: ["color-contrast"] });
  await page.emulateMedia({ colorScheme: "light" });
  const inLight = await target.evaluate(findViolations, common);
  expect({ inLight, inDark }).toEqual({ inLight: [], inDark: [] });
}

/** Fails when anything makes the page, or a part of it that scrolls, wider than it is. */
export async function expectNoOverflow(target) {
  const tooWide = await target.evaluate(() =>
    [...document.querySelectorAll("html, body *:not(input, textarea)")]
      .filter((element) => element.matches("html") || getComputedStyle(element).overflowX === "auto")
      .filter((element) => element.scrollWidth > element.clientWidth + 1)
      .map((element) => `${element.localName}.${element.className}`),
  );
  expect(tooWide).toEqual([]);
}
