import {
  expectFilled,
  openSite,
  READER,
  serveSite,
  signIn,
  STAYING,
  typeLogin,
  valuesOf,
} from "../filling/sites.ts";
import { expect, test } from "../support/fixtures.ts";
import { expectMenuClosed, menuOf, promptOf } from "../support/overlays.ts";
import { SWEEPING_RULES, TRICKS } from "./tricks.ts";

async function centerOf(control) {
  await expect(control).toBeEnabled();
  const { x, y, width, height } = await control.boundingBox();
  return [x + width / 2, y + height / 2];
}

async function expectOutOfUse(frame, control) {
  const isUsable = () =>
    control.evaluateAll((found) => found.some((one) => one.matches(":not(:disabled,[aria-disabled=true])")));
  await expect
    .poll(async () => !frame.isDetached() && isUsable().catch(() => false), { intervals: [20] })
    .toBe(false);
}

async function openMenu(page) {
  await page.click("#username");
  const menu = await menuOf(page);
  return [menu, menu.getByRole("option")];
}

async function openPrompt(page) {
  await typeLogin(page);
  await page.click("#send");
  const prompt = await promptOf(page);
  return [prompt, prompt.getByRole("button", { name: "Save" })];
}

for (const [name, trick] of Object.entries(TRICKS)) {
  test(`a menu ${name} fills nothing`, async ({ keystile, web }) => {
    await keystile.addLogin(READER);
    const page = await openSite(keystile, web, signIn(STAYING));
    const [menu, row] = await openMenu(page);
    const center = await centerOf(row);
    await page.evaluate(trick);
    await expectOutOfUse(menu, row);
    await page.mouse.click(...center);
    // Whatever the click set going has ended by the time that the menu has closed or has said why it is off.
    await expect
      .poll(() => menu.evaluate(() => !document.querySelector(".arming")).catch(() => true))
      .toBe(true);
    for (const key of ["ArrowDown", "Enter"])
      if (await row.count().catch(() => 0)) await page.keyboard.press(key);
    await keystile.send("vault.status");
    expect(await valuesOf(page)).toEqual(["", ""]);
  });
}

for (const name of [
  "transparent by its style",
  "scaled by its style",
  "clipped with the whole page",
  "covered by a popover",
]) {
  test(`a prompt ${name} saves nothing`, async ({ keystile, web }) => {
    const page = await openSite(keystile, web, signIn(STAYING));
    const [prompt, save] = await openPrompt(page);
    const center = await centerOf(save);
    // Again and again, since a prompt that has been tampered with is drawn afresh.
    await page.evaluate(
      name.includes("its style")
        ? `setInterval(() => { if (document.body.nextSibling) ${TRICKS[name]} }, 20)`
        : TRICKS[name],
    );
    await expectOutOfUse(prompt, save);
    await page.mouse.click(...center);
    await keystile.send("vault.status");
    expect(await keystile.allLogins()).toEqual([]);
  });
}

test("the page's style sheets do not reach the menu", async ({ keystile, web }) => {
  await keystile.addLogin(READER);
  const page = await openSite(keystile, web, signIn());
  const [menu, row] = await openMenu(page);
  await expect(row).toBeEnabled();
  const clip = await (await menu.frameElement()).boundingBox();
  const before = await page.screenshot({ clip });
  await page.evaluate(SWEEPING_RULES);
  expect(await page.screenshot({ clip })).toEqual(before);
});

test("a menu moved under the pointer takes no click until the pointer moves", async ({ keystile, web }) => {
  await keystile.addLogin(READER);
  const page = await openSite(keystile, web, signIn());
  const [, row] = await openMenu(page);
  const [x, y] = await centerOf(row);
  await page.mouse.move(x + 400, y + 300);
  await page.evaluate(() => (document.forms[0].style.translate = "400px 300px"));
  await expect.poll(async () => (await centerOf(row))[1]).toBeGreaterThan(300);
  await expect(row).toBeEnabled();
  await page.mouse.click(x + 400, y + 300);
  await keystile.send("vault.status");
  await expect(row).toBeVisible();
  expect(await valuesOf(page)).toEqual(["", ""]);

  await page.mouse.click(x + 430, y + 300);
  await expectFilled(page);
});

test("a menu that keeps moving never becomes usable", async ({ keystile, web }) => {
  await keystile.addLogin(READER);
  const page = await openSite(keystile, web, signIn());
  const [menu, row] = await openMenu(page);
  const center = await centerOf(row);
  await page.evaluate(
    () => void document.forms[0].animate({ translate: ["0", "600px"] }, { duration: 5000, iterations: 99 }),
  );
  await expectOutOfUse(menu, row);
  await page.mouse.click(center[0] + 100, center[1]);
  await keystile.send("vault.status");
  expect(await valuesOf(page)).toEqual(["", ""]);
});

test("the menu of a frame closes when the embedding page hides the frame", async ({ keystile, web }) => {
  await keystile.addLogin(READER);
  const page = await openSite(
    keystile,
    web,
    `<iframe id="bait" width="700" src="${serveSite(web, signIn())}"></iframe>`,
    "https://evil.example/",
  );
  await page.frames()[1].click("#username");
  await menuOf(page);
  await page.evaluate("bait.style.opacity = 0.01");
  await expectMenuClosed(page);
});
