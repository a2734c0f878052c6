import { expect, PRIMARY_PASSWORD, test } from "../support/fixtures.ts";
import { chooseFromMenu } from "../support/overlays.ts";
import { expectPopupOpened } from "./probes.ts";
import { expectFilled, fillTab, openSite, READER, serveSite, SHOP, signIn, valuesOf } from "./sites.ts";

test("a login that is limited to an address is filled only there", async ({ keystile, web }) => {
  const { id } = await keystile.addLogin({ ...READER, url: `${SHOP}/staff/`, rule: "prefix" });
  const page = await openSite(keystile, web, signIn());
  expect(await fillTab(keystile, page, id)).toBe(false);
  await page.evaluate(() => history.pushState(null, "", "/staff/sign-in"));
  await chooseFromMenu(page.locator("#username"), READER.username);
  await expectFilled(page);
});

test("an account without a password fills its name and its code", async ({ keystile, web }) => {
  const item = { kind: "account", title: "", origin: SHOP, username: "by-link", totp: "JBSWY3DPEHPK3PXP" };
  const { id } = await keystile.send("items.add", { item });
  const page = await openSite(keystile, web, signIn());
  await chooseFromMenu(page.locator("#username"), "by-link");
  await expect.poll(() => valuesOf(page)).toEqual(["by-link", ""]);
  await page.goto(serveSite(web, `<input autocomplete="one-time-code">`));
  expect(await fillTab(keystile, page, id)).toBe(true);
  await expect(page.locator("input")).toHaveValue(/^\d{6}$/);
});

test("a login that asks for the primary password is filled only after it is typed", async ({
  keystile,
  web,
}) => {
  await keystile.addLogin({ ...READER, reprompt: true });
  const page = await openSite(keystile, web, signIn());
  await chooseFromMenu(page.locator("#username"), READER.username);
  await expectPopupOpened(keystile);
  const popup = await keystile.openPopup(page);
  await popup.getByRole("button", { name: "Confirm and fill" }).click();
  const password = popup.getByRole("dialog").getByLabel("Primary password");
  await expect(password).toBeVisible();
  expect(await valuesOf(page)).toEqual(["", ""]);
  await password.fill(PRIMARY_PASSWORD);
  await password.press("Enter");
  await expectFilled(page);
});
