import { expectAccessible, expectNoOverflow } from "../support/accessibility.ts";
import { expect, test } from "../support/fixtures.ts";
import { readDatabase } from "../support/stored-state.ts";

const result = (page) => page.getByLabel("Generated password");
const history = (page) => page.getByRole("list", { name: "History" }).getByRole("listitem");

test("the options shape the password, and are remembered", async ({ keystile }) => {
  const page = await keystile.openManager("generator");
  await expect(result(page)).toHaveText(/^\S{20}$/);
  const first = await result(page).textContent();
  await page.getByRole("button", { name: "Generate another" }).press("Enter");
  await expect(result(page)).not.toHaveText(first);

  await page.getByLabel("Length").fill("100000");
  await expect(result(page)).toHaveText(/^\S{128}$/);
  await expectNoOverflow(page);
  await page.getByLabel("Length").fill("6");
  for (const name of ["Uppercase", "Lowercase", "Symbols"]) await page.getByLabel(name).press("Space");
  await expect(result(page)).toHaveText(/^\d{6}$/);
  await expect(page.getByLabel("Digits")).toBeDisabled();
  await expectAccessible(page);

  await page.getByLabel("Random characters").press("ArrowRight");
  await page.getByLabel("Words").press("ArrowDown");
  await page.getByLabel("Separator").selectOption("Full stop");
  await expect(result(page)).toHaveText(/^[a-z]+(\.[a-z]+){4}$/);
  await expect.poll(() => keystile.send("generator.choices")).toMatchObject({ separator: "." });
  await page.reload();
  await expect(result(page)).toHaveText(/^[a-z]+(\.[a-z]+){4}$/);
  expect(await keystile.send("generated.list")).toEqual([]);
});

test("a copied password can be found again, until the history is cleared", async ({ keystile }) => {
  const page = await keystile.openManager("generator");
  const copied = await result(page).textContent();
  await page.getByRole("button", { name: "Copy", exact: true }).press("Enter");
  await expect(page.getByText("Copied.")).toBeVisible();

  await page.getByRole("button", { name: "Generate another" }).click();
  await expect(result(page)).not.toHaveText(copied);
  const selected = await result(page).textContent();
  await result(page).click();
  await page.keyboard.press("ControlOrMeta+c");
  await expect(history(page)).toHaveCount(2);

  await keystile.stopWorker();
  await page.reload();
  await expect(history(page).last()).not.toContainText(copied);
  for (const entry of await history(page).all()) await entry.getByRole("button", { name: "Show" }).click();
  await expect(history(page)).toContainText([selected, copied]);
  await expectAccessible(page);

  await page.getByRole("button", { name: "Clear history" }).click();
  await page.getByRole("dialog").getByRole("button", { name: "Clear history" }).click();
  await expect(page.getByText("Nothing yet.")).toBeVisible();
});

test("a password taken just as the vault locks is stored, encrypted, at the next unlock", async ({
  keystile,
}) => {
  const password = "taken-while-locked";
  const session = () =>
    keystile.control.evaluate(async () => JSON.stringify(await chrome.storage.session.get(null)));
  await keystile.send("vault.lock");
  await keystile.send("generated.keep", { password });
  expect(await keystile.request("generated.list")).toMatchObject({ error: { code: "Locked" } });

  await keystile.stopWorker();
  await keystile.unlock();
  await expect.poll(session).not.toContain(password);
  expect(await keystile.send("generated.list")).toMatchObject([{ password, origin: null }]);
  const decoded = (_key, value) => (value?.base64 ? Buffer.from(value.base64, "base64").toString() : value);
  expect(JSON.stringify(await readDatabase(keystile.control), decoded)).not.toContain(password);
});
