import { button, field, numberedLogins, openEditor, row, save, SHOP } from "../popup/support.ts";
import { expectAccessible } from "../support/accessibility.ts";
import { expect, test } from "../support/fixtures.ts";

const draftCount = async (keystile) => (await keystile.send("draft.list")).length;

test("editing and cancelling another item in the popup keeps an unsaved login", async ({ keystile }) => {
  await keystile.addLogin({ origin: SHOP, username: "reader", password: "p" });
  const popup = await keystile.openPopup();
  await button(popup, "Add").click();
  await field(popup, "Site").fill("drafted.example");
  await field(popup, "Password").fill("typed once");
  await button(popup, "Back").click();

  await row(popup, "reader").getByRole("button").first().click();
  await button(popup, "Edit").click();
  await field(popup, "Notes").fill("never mind");
  await button(popup, "Cancel").click();
  await button(popup, "Back").click();
  await expect(popup.getByText("Your changes to “drafted.example” are not saved yet.")).toBeVisible();
  await button(popup, "Resume").click();
  await expect(field(popup, "Password")).toHaveValue("typed once");
});

test("an edit in a tab that was closed is offered in the next, beside the popup's", async ({ keystile }) => {
  await keystile.addLogin({ origin: SHOP, username: "reader", password: "p" });
  const popup = await openEditor(keystile, "reader");
  await field(popup, "Notes").fill("from the popup");
  const closed = await keystile.openManager();
  await row(closed, "reader").click();
  await button(closed, "Edit").click();
  await field(closed, "Password").fill("from the tab");
  await expect.poll(() => draftCount(keystile)).toBe(2);
  await Promise.all([closed.close(), popup.close()]);

  const page = await keystile.openManager();
  await expect(button(page, "Resume")).toHaveCount(2);
  await expectAccessible(page);
  await button(page, "Resume").first().click();
  await expect(field(page, "Password")).toHaveValue("from the tab");
  await save(page);
  await button(page, "Resume").click();
  await expect(field(page, "Notes")).toHaveValue("from the popup");
  await save(page);
  expect(await keystile.allLogins()).toMatchObject([{ password: "from the tab", notes: "from the popup" }]);
  expect(await draftCount(keystile)).toBe(0);
});

test("a half-typed expiry is refused, and a cleared one is removed", async ({ keystile }) => {
  const expires = Date.UTC(2031, 6, 15, 12);
  await keystile.addLogin({ origin: SHOP, username: "reader", password: "p", expires });
  const popup = await openEditor(keystile, "reader");
  const date = popup.locator("input[type=date]");
  await date.press("Backspace");
  await button(popup, "Save").click();
  await expect(date).toHaveAccessibleDescription("Finish the date, or clear it.");
  expect(await keystile.allLogins()).toMatchObject([{ expires }]);

  for (const key of ["ArrowRight", "Backspace", "ArrowRight", "Backspace"]) await popup.keyboard.press(key);
  await save(popup);
  expect((await keystile.allLogins())[0]).not.toHaveProperty("expires");
});

test("a double click deletes one item and keeps Undo, and restores one", async ({ keystile }) => {
  await keystile.send("logins.addMany", { logins: numberedLogins(3) });
  const page = await keystile.openManager();
  for (const site of ["site0000", "site0001"]) {
    await row(page, site).click();
    await expect(page.getByRole("article")).toContainText(site);
    await button(page, "Delete").dblclick();
    await expect(row(page, site)).toBeHidden();
    await expect(button(page, "Undo")).toBeVisible();
  }

  await page.getByRole("link", { name: "Trash" }).click();
  await expect(button(page, "Restore")).toHaveCount(2);
  // The second click comes once the next row has moved under the pointer.
  await button(page, "Restore").first().click();
  await expect(button(page, "Restore")).toHaveCount(1);
  await page.mouse.down({ clickCount: 2 });
  await page.mouse.up({ clickCount: 2 });
  // A write waits for those before it, so a second restore would be done by the end of this one.
  await keystile.addLogin({ origin: SHOP, username: "reader", password: "p" });
  expect(await keystile.send("trash.list")).toHaveLength(1);
});
