import { expect, test } from "../support/fixtures.ts";
import { enterInMenu, expectFocusIn, menuOf } from "../support/overlays.ts";
import { contentScriptOf } from "./probes.ts";
import { expectFilled, openSite, READER, signIn, valuesOf } from "./sites.ts";

/** Opens the menu and holds back the content script's calls of one method, as a busy browser might. */
async function openMenuHolding(keystile, web, method) {
  await keystile.addLogin(READER);
  const page = await openSite(keystile, web, signIn());
  await page.click("#username");
  const menu = await menuOf(page);
  await expect(menu.getByRole("option")).toBeEnabled();
  const run = await contentScriptOf(page);
  await run(([owner, name]) => {
    const { prototype } = globalThis[owner];
    const [original, held] = [prototype[name], []];
    prototype[name] = function (...given) {
      held.push([this, given]);
    };
    globalThis.letThrough = () => {
      prototype[name] = original;
      for (const [target, given] of held) original.apply(target, given);
    };
  }, method);
  return { page, menu, letThrough: () => run(() => globalThis.letThrough()) };
}

test("Enter chooses when its release overtakes the keys passed on from the field", async ({
  keystile,
  web,
}) => {
  const { page, menu, letThrough } = await openMenuHolding(keystile, web, ["MessagePort", "postMessage"]);
  await page.keyboard.press("ArrowDown");
  await enterInMenu(page);
  await expect(menu.getByRole("option")).toHaveAttribute("aria-selected", "false");
  await letThrough();
  await expectFilled(page);
});

test("an Enter that is over before the menu has the focus fills nothing, and the next one fills", async ({
  keystile,
  web,
}) => {
  const { page, menu, letThrough } = await openMenuHolding(keystile, web, ["HTMLElement", "focus"]);
  for (const key of ["ArrowDown", "Enter"]) await page.keyboard.press(key);
  await letThrough();
  await expectFocusIn(menu);
  await expect(menu.getByRole("option")).toHaveAttribute("aria-selected", "true");
  await keystile.send("vault.status");
  expect(await valuesOf(page)).toEqual(["", ""]);
  await page.keyboard.press("Enter");
  await expectFilled(page);
});
