import { expectAccessible } from "../support/accessibility.ts";
import { expect, test } from "../support/fixtures.ts";

const LOGIN = { origin: "https://shop.example", username: "reader", password: "s3cret" };

test("a code counts down, changes on time and is copied", async ({ keystile }) => {
  const { id } = await keystile.addLogin({ ...LOGIN, totp: "gezd gnbv gy3t qojq gezd gnbv gy3t qojq" });
  const page = await keystile.context.newPage();
  // RFC 6238's vectors lie on either side of this period's end. Date alone is replaced: Playwright's clock is the whole browser's.
  await page.addInitScript(() => (Date.now = () => globalThis.fixedTime ?? 1_111_111_109_000));
  await page.goto(`${keystile.origin}/extension/pages/manager/index.html#logins/${id}`);
  await expect(page.getByText("081804")).toBeVisible();
  await expect(page.getByRole("timer")).toHaveAccessibleName("1 second left");
  await expectAccessible(page);

  await page.evaluate(() => (globalThis.fixedTime = 1_111_111_111_000));
  await expect(page.getByText("050471")).toBeVisible();
  await expect(page.getByRole("timer")).toHaveText("29 s");

  await page.getByRole("button", { name: "Copy one-time code" }).press("Enter");
  await expect(page.getByText("Copied.")).toBeVisible();
  await page
    .getByRole("searchbox")
    .or(page.getByRole("combobox", { name: "Search" }))
    .press("ControlOrMeta+v");
  await expect(page.locator(":focus")).toHaveValue("050471");
});
