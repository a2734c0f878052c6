import { expectAccessible } from "../support/accessibility.ts";
import { expect, test } from "../support/fixtures.ts";

test("the strength meter follows what is typed", async ({ keystile }) => {
  const page = await keystile.openManager("settings");
  await page.getByRole("button", { name: "Change primary password" }).click();
  const field = page.getByLabel("New primary password", { exact: true });
  await field.fill("P@ssw0rd1");
  await expect(page.getByText("Strength: Very weak")).toBeVisible();
  await expectAccessible(page);
  await field.fill("walnut ferry 83 comets");
  await expect(page.getByText("Strength: Strong")).toBeVisible();
});
