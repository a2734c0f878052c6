import {
  button,
  field,
  numberedLogins,
  pressByKeyboard,
  row,
  save,
  SHOP,
  tabTo,
  typeByKeyboard,
} from "../popup/support.ts";
import { expectAccessible } from "../support/accessibility.ts";
import { expect, test } from "../support/fixtures.ts";

const count = async (keystile) => (await keystile.send("logins.search", { limit: 0 })).total;
const detail = (page) => page.getByRole("article");

test("shows the list beside the open login, sorts, searches and moves by keyboard", async ({ keystile }) => {
  const times = (used, changed, created) => ({
    timeLastUsed: used,
    timePasswordChanged: changed,
    timeCreated: created,
  });
  await keystile.addLogin({
    origin: "https://apple.example",
    username: "a",
    password: "p",
    ...times(1, 2, 1),
  });
  await keystile.addLogin({
    origin: "https://berry.example",
    username: "b",
    password: "p",
    ...times(3, 1, 2),
  });
  await keystile.addLogin({
    origin: "https://cherry.example",
    username: "c",
    password: "p",
    ...times(2, 3, 3),
  });
  const page = await keystile.openManager();
  const rows = page.getByRole("row");
  await expect(rows).toHaveText([/apple/, /berry/, /cherry/]);

  await page.keyboard.press("ArrowDown");
  await expect(page.getByRole("grid")).toBeFocused();
  await expect(detail(page)).toContainText("apple.example");
  await page.keyboard.press("ArrowDown");
  await expect(detail(page).getByRole("link", { name: "Open site" })).toHaveAttribute(
    "href",
    "https://berry.example",
  );
  await expect(page.getByRole("row", { selected: true })).toBeInViewport();
  await expectAccessible(page);
  await page.reload();
  await expect(detail(page)).toContainText("berry.example");

  for (const [sort, order] of [
    ["Recently used", [/berry/, /cherry/, /apple/]],
    ["Recently changed", [/cherry/, /apple/, /berry/]],
    ["Newest", [/cherry/, /berry/, /apple/]],
  ]) {
    await field(page, "Sort by").selectOption(sort);
    await expect(rows).toHaveText(order);
  }
  await page.getByRole("searchbox").fill("rry");
  await expect(rows).toHaveText([/cherry/, /berry/]);
  await expect(page.getByText("2 logins")).toBeVisible();
});

test("adds a login, and keeps the draft while another is looked at", async ({ keystile }) => {
  await keystile.addLogin({ origin: SHOP, username: "reader", password: "p" });
  const page = await keystile.openManager();
  await pressByKeyboard(button(page, "Add"));
  await typeByKeyboard(field(page, "Site"), "bank.example");
  await typeByKeyboard(field(page, "Password"), "typed once");
  await expectAccessible(page);

  await row(page, "reader").click();
  await expect(detail(page)).toContainText("shop.example");
  await button(page, "Add").click();
  await expect(field(page, "Password")).toHaveValue("typed once");
  await save(page);
  await expect(detail(page)).toContainText("https://bank.example");
  await expect(page.getByRole("row", { selected: true })).toContainText("bank.example");
});

test("selects several by mouse and keyboard, and moves them to a folder", async ({ keystile }) => {
  await keystile.send("logins.addMany", { logins: numberedLogins(8) });
  const page = await keystile.openManager();
  await row(page, "site0001").getByRole("checkbox").click();
  await row(page, "site0003").click({ modifiers: ["Shift"] });
  await expect(page.getByText("3 items selected")).toBeVisible();
  await row(page, "site0005").click({ modifiers: ["ControlOrMeta"] });
  await page.keyboard.press("Shift+ArrowDown");
  await expect(page.getByText("5 items selected")).toBeVisible();
  await page.keyboard.press("Space");
  await expect(page.getByRole("row", { selected: true })).toHaveText([/0001/, /0002/, /0003/, /0005/]);
  await expect(page.getByRole("grid").getByRole("checkbox", { checked: true })).toHaveCount(4);
  await expectAccessible(page);

  await pressByKeyboard(button(page, "Move to folder"));
  await page.keyboard.type("Work");
  await page.keyboard.press("Enter");
  await expect(page.getByText("4 items moved")).toBeVisible();
  expect((await keystile.allLogins()).map(({ folder }) => folder ?? "").join()).toBe(
    ",Work,Work,Work,,Work,,",
  );
});

test("select all covers the rows that were never drawn, and only the search's", async ({ keystile }) => {
  await keystile.send("logins.addMany", { logins: numberedLogins(1500) });
  const page = await keystile.openManager();
  await tabTo(page.getByRole("grid"));
  await page.keyboard.press("End");
  await expect(detail(page)).toContainText("site1499");
  expect(await page.getByRole("row").count()).toBeLessThan(30);

  await field(page, "Select all").click();
  await expect(page.getByText("1,500 items selected")).toBeVisible();
  await page.getByRole("searchbox").fill("site01");
  await expect(page.getByText("100 logins", { exact: true })).toBeVisible();
  await expect(page.getByText("selected")).toBeHidden();

  await tabTo(page.getByRole("grid"));
  await page.keyboard.press("ControlOrMeta+a");
  await expect(page.getByText("100 items selected")).toBeVisible();
  await page.keyboard.press("Delete");
  await expect(page.getByText("100 items moved to the trash")).toBeVisible();
  expect(await count(keystile)).toBe(1400);
  await pressByKeyboard(button(page, "Undo"));
  await expect(row(page, "site0100")).toBeVisible();
  expect(await count(keystile)).toBe(1500);
});

test("the trash restores, and erases only after asking", async ({ keystile }) => {
  await keystile.send("logins.addMany", { logins: numberedLogins(4) });
  await keystile.send("logins.removeMany", { ids: (await keystile.allLogins()).map(({ id }) => id) });
  const page = await keystile.openManager();
  await pressByKeyboard(page.getByRole("link", { name: "Trash" }));
  const items = page.getByRole("listitem");
  await expect(items).toHaveCount(4);
  await expect(page.getByText("30 days")).toBeVisible();
  await expectAccessible(page);

  await pressByKeyboard(button(items.filter({ hasText: "site0002" }), "Restore"));
  await expect(items).toHaveCount(3);
  await pressByKeyboard(button(items.filter({ hasText: "site0001" }), "Delete forever"));
  await pressByKeyboard(button(page.getByRole("dialog"), "Delete forever"));
  await expect(items).toHaveCount(2);

  await pressByKeyboard(button(page, "Empty trash"));
  await pressByKeyboard(
    button(page.getByRole("dialog", { name: "Delete 2 items forever?" }), "Delete forever"),
  );
  await expect(page.getByText("The trash is empty")).toBeVisible();
  expect(await keystile.allLogins()).toMatchObject([{ password: "secret-2" }]);
});

test("finds duplicates and merges them, keeping the newer password", async ({ keystile }) => {
  for (const origin of [SHOP, "https://bank.example", "https://mail.example"]) {
    const login = { origin, username: "reader", timesUsed: 2 };
    await keystile.addLogin({ ...login, password: "older", timePasswordChanged: 1000 });
    await keystile.addLogin({
      ...login,
      password: "newer",
      timePasswordChanged: 2000,
      formActionOrigin: origin,
    });
  }
  await keystile.addLogin({ origin: SHOP, username: "single", password: "p" });
  const page = await keystile.openManager("duplicates");
  const items = page.getByRole("listitem");
  await expect(items).toHaveText([/2 copies/, /2 copies/, /2 copies/]);
  await expectAccessible(page);

  await pressByKeyboard(button(items.filter({ hasText: "shop" }), "Review"));
  await pressByKeyboard(button(page, "Merge"));
  await expect(items).toHaveCount(2);
  await pressByKeyboard(button(page, "Merge all"));
  await pressByKeyboard(button(page, "Merge"));
  await expect(page.getByText("No duplicates")).toBeVisible();

  const merged = { password: "newer", timesUsed: 4, history: [{ password: "older" }] };
  expect(await keystile.allLogins()).toMatchObject([merged, merged, merged, { username: "single" }]);
});
