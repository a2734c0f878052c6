import { expect } from "playwright/test";

const framesOf = (page, name) =>
  page.frames().filter((frame) => frame.url().includes(`/extension/pages/${name}/`));

/** The overlay's frame if it is showing something. A closed menu may leave an empty frame behind for a while. */
async function shown(page, name) {
  for (const frame of framesOf(page, name)) {
    const isShowing = () => Boolean(document.querySelector("main")) && innerHeight > 20;
    if (await frame.evaluate(isShowing).catch(() => false)) return frame;
  }
}

async function waitFor(page, name) {
  let frame;
  const look = async () => Boolean((frame = await shown(page, name)));
  await expect.poll(look, { message: `the ${name} opens`, intervals: [20, 50] }).toBe(true);
  return frame;
}

const waitForNo = (page, name) =>
  expect
    .poll(async () => Boolean(await shown(page, name)), { message: `no ${name}`, intervals: [20, 50] })
    .toBe(false);

/** Waits for the in-page menu and returns its frame. Its rows have the role `option`. */
export const menuOf = (page) => waitFor(page, "menu");
/** Waits for the save prompt and returns its frame. */
export const promptOf = (page) => waitFor(page, "prompt");

export const expectMenuClosed = (page) => waitForNo(page, "menu");
export const expectPromptClosed = (page) => waitForNo(page, "prompt");

/** Clicks a field, then the row of its menu that holds this text. */
export async function chooseFromMenu(field, text) {
  await field.click();
  await (await menuOf(field.page())).getByRole("option").filter({ hasText: text }).click();
}

export const expectFocusIn = (overlay) =>
  expect.poll(() => overlay.evaluate(() => document.hasFocus()), { intervals: [20, 50] }).toBe(true);

/** Presses Enter on the menu's picked row. A driver lets go sooner than a finger, before the focus has moved. */
export async function enterInMenu(page) {
  const menu = await menuOf(page);
  await expect(menu.getByRole("option").first()).toBeEnabled();
  await page.keyboard.down("Enter");
  await expectFocusIn(menu);
  await page.keyboard.up("Enter");
}

/** Presses a button of the prompt ("Save", "Update", "Never for this site", "Not now") and waits for the result. */
export async function answerPrompt(page, button) {
  const prompt = await promptOf(page);
  await prompt.getByRole("button", { name: button, exact: true }).click();
  if (/^(Save|Update)$/.test(button)) {
    const isStored = async () => prompt.isDetached() || prompt.getByText("Stored in Keystile").isVisible();
    await expect.poll(() => isStored().catch(() => true), { intervals: [20, 50] }).toBe(true);
  } else await expectPromptClosed(page);
}
