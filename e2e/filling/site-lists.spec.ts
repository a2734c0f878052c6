import { expectAccessible } from "../support/accessibility.ts";
import { press } from "../support/either-browser.ts";
import { expect, test } from "../support/fixtures.ts";
import { chooseFromMenu, menuOf } from "../support/overlays.ts";
import { expectPopupOpened, hasPendingSave, tapMessages } from "./probes.ts";
import {
  contextOf,
  expectFilled,
  fillTab,
  openSite,
  READER,
  signIn,
  signUp,
  STAYING,
  valuesOf,
} from "./sites.ts";

const FOLDER = "https://raw.githubusercontent.com/apple/password-manager-resources/main/quirks";
const OUTLET = "https://outlet.example";
const LISTS = {
  "password-rules": { "shop.example": { "password-rules": "maxlength: 8; required: digit; allowed: [x];" } },
  "change-password-URLs": { "shop.example": "https://id.portal.example/password" },
  "shared-credentials": [{ shared: ["shop.example", "outlet.example"] }],
};
const BY_THE_RULES = /^[\dx]{8}$/;

function serveLists(web) {
  for (const [name, list] of Object.entries(LISTS)) web.serve(`${FOLDER}/${name}.json`, JSON.stringify(list));
}
const openManager = (driver, section) =>
  driver.open(`${driver.origin}/extension/pages/manager/index.html#${section}`);

test("the lists are fetched only when asked for, and then guide the generator and the health page", async ({
  keystile,
  web,
}) => {
  await keystile.addLogin({ ...READER, password: "password" });
  serveLists(web);
  const manager = await openManager(keystile, "settings");
  const download = manager.getByRole("button", { name: "Download the lists" });
  await expect(download).toBeVisible();
  expect(web.requests).toEqual([]);
  await download.click();
  await expect(manager.getByText("Sharing accounts: 2")).toBeVisible();
  await expectAccessible(manager);
  expect(web.requests.map(({ url }) => url).sort()).toEqual(
    Object.keys(LISTS)
      .map((name) => `${FOLDER}/${name}.json`)
      .sort(),
  );

  for (const [answer, cause] of [
    [{ status: 503 }, "did not hand over"],
    ["<h1>Sign in to this network</h1>", "not a list"],
    [" ".repeat(3_000_000), "larger than 2 MB"],
  ]) {
    web.serve(`${FOLDER}/shared-credentials.json`, answer);
    await manager.getByRole("button", { name: "Refresh now" }).click();
    await expect(manager.getByRole("alert").filter({ hasText: cause })).toBeVisible();
  }

  const health = await openManager(keystile, "health");
  await expect(health.getByRole("link", { name: "Change on portal.example" })).toHaveAttribute(
    "href",
    LISTS["change-password-URLs"]["shop.example"],
  );

  const page = await openSite(keystile, web, signUp(), "https://www.shop.example/");
  await page.click("#new");
  const menu = await menuOf(page);
  await expect(menu.getByText("this one is weak")).toBeVisible();
  await menu.getByRole("option").click();
  await expect(page.locator("#new")).toHaveValue(BY_THE_RULES);

  const popup = await keystile.openPopup(page);
  await popup.getByRole("button", { name: "Generator" }).click();
  await expect(popup.locator("output")).toHaveText(BY_THE_RULES);
  await popup.getByLabel("Follow the password rules of shop.example").uncheck();
  await expect(popup.locator("output")).toHaveText(/^.{20}$/);
});

test("a related site's login is filled only once the popup has confirmed it", async ({ keystile, web }) => {
  const { id } = await keystile.addLogin(READER);
  const page = await openSite(keystile, web, signIn(STAYING), `${OUTLET}/`);
  expect((await contextOf(keystile, page)).logins).toEqual([]);
  serveLists(web);
  await keystile.send("siteLists.download");

  const [{ documentId }] = (await contextOf(keystile, page)).logins;
  expect(await fillTab(keystile, page, id)).toBe(false);
  expect(await fillTab(keystile, page, id, { documentId })).toBe(false);
  await chooseFromMenu(page.locator("#username"), "Related site");
  await expectPopupOpened(keystile);
  expect(await valuesOf(page)).toEqual(["", ""]);

  const popup = await keystile.openPopup(page);
  await expect(popup.getByText("A downloaded list says")).toContainText("outlet.example");
  await popup.getByRole("button", { name: "Confirm and fill" }).click();
  await expectFilled(page);
  await expect.poll(() => keystile.send("confirmations.list", { id })).toEqual([OUTLET]);

  await page.reload();
  const messages = await tapMessages(page);
  await chooseFromMenu(page.locator("#username"), READER.username);
  await expectFilled(page);
  await page.click("#send");
  await messages.reply("page.submit");
  expect(await hasPendingSave(keystile)).toBe(false);

  await keystile.send("siteLists.remove");
  expect(await fillTab(keystile, page, id)).toBe(false);
});

test("in Firefox, Fill asks before it lends a login to a related site", async ({ firefox, web }) => {
  await firefox.addLogin(READER);
  serveLists(web);
  await firefox.send("siteLists.download");
  const page = await openSite(firefox, web, signIn(), `${OUTLET}/`);
  const popup = await firefox.open(
    `${firefox.origin}/extension/pages/popup/index.html?tab=${await firefox.tabIdOf(page)}`,
  );
  await press(popup, "Fill…");
  await press(popup, "Confirm and fill");
  await expect.poll(() => valuesOf(page)).toEqual([READER.username, READER.password]);
});
