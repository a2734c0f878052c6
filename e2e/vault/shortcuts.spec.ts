import { expect, test } from "../support/fixtures.ts";

test("the browser grants the shortcuts that the manifest suggests", async ({ keystile }) => {
  const commands = await keystile.control.evaluate(() => chrome.commands.getAll());
  const shortcuts = Object.fromEntries(commands.map(({ name, shortcut }) => [name, shortcut]));
  expect(shortcuts).toMatchObject({ _execute_action: "Alt+Shift+K", fill: "Alt+Shift+L" });
});
