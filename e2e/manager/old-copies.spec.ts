import { lines } from "../../src/formats/testing/files.ts";
import { button, field, SHOP } from "../popup/support.ts";
import { expect, test } from "../support/fixtures.ts";
import { chooseFile, confirmImport } from "../transfer/pages.ts";

const LOGIN = { origin: SHOP, username: "reader", password: "older", formActionOrigin: "" };

test("a search and a refused duplicate both point to the archive", async ({ keystile }) => {
  await keystile.addLogin({ ...LOGIN, archived: true });
  const popup = await keystile.openPopup();
  await popup.getByRole("searchbox").fill("shop");
  await expect(button(popup, "1 match in the Archive")).toBeVisible();

  const page = await keystile.openManager("logins");
  await button(page, "Add").click();
  for (const [label, text] of Object.entries({ Site: SHOP, Username: "reader", Password: "newer" }))
    await field(page, label).fill(text);
  await button(page, "Save").click();
  await expect(page.getByText("It is in the Archive")).toBeVisible();
  await button(page, "Cancel").click();

  await page.getByRole("searchbox").fill("shop");
  await expect(button(page, "1 match in the Archive")).toBeVisible();
  await button(page, "1 match in the Archive").click();
  await expect(page.getByRole("row").filter({ hasText: "reader" })).toContainText("Archived");
});

test("restoring into a login that was saved again says so", async ({ keystile }) => {
  await keystile.send("logins.remove", { id: (await keystile.addLogin(LOGIN)).id });
  await keystile.addLogin({ ...LOGIN, password: "newer" });
  const page = await keystile.openManager("trash");
  await button(page, "Restore").click();
  await expect(page.getByText(/merged with a copy that was saved since.*history/)).toBeVisible();
});

test("an undo that would empty the vault asks first, and uses the trash", async ({ keystile }) => {
  const page = await chooseFile(
    keystile,
    "passwords.csv",
    lines("url,username,password", `${SHOP},reader,secret`),
  );
  await confirmImport(page);
  await button(page, "Undo import").click();
  await button(page.getByRole("dialog"), "Undo import").click();
  await expect(page.getByText("What was removed is in the Trash")).toBeVisible();
  expect(await keystile.send("trash.list")).toHaveLength(1);
});
