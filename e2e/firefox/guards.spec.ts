import { contextOf, fillTab, openSite, READER, signIn, valuesOf } from "../filling/sites.ts";
import { TRICKS } from "../hostile/tricks.ts";
import { until } from "../../harness/firefox.ts";
import { expect, test } from "../support/fixtures.ts";
import { clickInOverlay, controlOf, inOverlay, USABLE } from "./overlays.ts";

test("a menu that the page hides fills nothing", async ({ firefox, web }) => {
  await firefox.addLogin(READER);
  const page = await openSite(firefox, web, signIn());
  for (const [name, trick] of Object.entries(TRICKS)) {
    await page.click("#username");
    const center = await controlOf(firefox, page, "menu", READER.username);
    await page.evaluate(trick);
    await until(async () => (await inOverlay(firefox, "menu", USABLE)).length === 0, name);
    await page.mouse.click(...center);
    await firefox.send("vault.status");
    expect(await valuesOf(page), name).toEqual(["", ""]);
    await page.reload();
  }
});

test("the first use of a related site's login is confirmed in the popup", async ({ firefox, web }) => {
  const { id } = await firefox.addLogin(READER);
  const page = await openSite(firefox, web, signIn(), "https://forum.shop.example/");
  await page.click("#username");
  await clickInOverlay(firefox, page, "menu", READER.username);
  const awaited = await until(async () => (await contextOf(firefox, page)).awaitingConfirmation);
  expect(awaited).toMatchObject({ login: { id }, frameOrigin: "https://forum.shop.example" });
  expect(await valuesOf(page)).toEqual(["", ""]);
  expect(await fillTab(firefox, page, id)).toBe(true);

  await firefox.control.evaluate(() =>
    chrome.extension.getViews({ type: "popup" }).forEach((view) => view.close()),
  );
  await page.goto("https://forum.shop.example/");
  await page.click("#username");
  await clickInOverlay(firefox, page, "menu", READER.username);
  await expect.poll(() => valuesOf(page)).toEqual([READER.username, READER.password]);
});

test("a sandboxed frame gets nothing", async ({ firefox, web }) => {
  const { id } = await firefox.addLogin(READER);
  web.serve("https://shop.example/upload", signIn());
  const page = await openSite(
    firefox,
    web,
    `<iframe sandbox="allow-scripts allow-forms" src="/upload"></iframe>`,
  );
  expect(await fillTab(firefox, page, id)).toBe(false);
});
