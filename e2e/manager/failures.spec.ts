import { button, field, pressByKeyboard, row, save, SHOP } from "../popup/support.ts";
import { expectAccessible } from "../support/accessibility.ts";
import { expect, test } from "../support/fixtures.ts";
import { readDatabase, spareCaughtUp, writeDatabase } from "../support/stored-state.ts";

async function editInManager(keystile, id) {
  const page = await keystile.openManager(`logins/${id}`);
  await button(page, "Edit").click();
  await field(page, "Username").waitFor();
  return page;
}

/** Makes one of IndexedDB's calls fail in the worker. Returns how to mend it. */
async function breakStorage(keystile, method, errorName) {
  await keystile.inWorker(
    ([name, error]) => {
      const working = IDBObjectStore.prototype[name];
      globalThis.mendStorage = () => void (IDBObjectStore.prototype[name] = working);
      IDBObjectStore.prototype[name] = () => {
        throw new DOMException("Failed", error);
      };
    },
    [method, errorName],
  );
  return () => keystile.inWorker(() => globalThis.mendStorage());
}

test("two windows that edit different fields both keep their change", async ({ keystile }) => {
  const { id } = await keystile.addLogin({ origin: SHOP, username: "reader", password: "old" });
  const [first, second] = [await editInManager(keystile, id), await editInManager(keystile, id)];
  await field(first, "Password").fill("new");
  await field(second, "Notes").fill("a note");
  await save(first);
  await save(second);
  expect(await keystile.send("logins.get", { id })).toMatchObject({ password: "new", notes: "a note" });
  await expect(first.getByText("a note")).toBeVisible();
});

test("two windows that edit the same fields are asked which to keep", async ({ keystile }) => {
  const { id } = await keystile.addLogin({ origin: SHOP, username: "reader", password: "old" });
  const [first, second] = [await editInManager(keystile, id), await editInManager(keystile, id)];
  for (const [page, name, other] of [
    [first, "first", "Title"],
    [second, "second", "Username"],
  ]) {
    for (const label of ["Password", "Notes", other]) await field(page, label).fill(`${name}-${label}`);
  }
  await save(first);
  await button(second, "Save").click();

  const dialog = second.getByRole("dialog", { name: "This item changed while you were editing" });
  await expect(dialog.getByRole("group")).toHaveText([/^Password/, /^Notes.*second-Notes.*first-Notes/]);
  await expect(dialog).not.toContainText("first-Password");
  await field(dialog, "Show masked values").check();
  await expect(dialog).toContainText("first-Password");
  await expectAccessible(second);
  expect((await keystile.send("logins.get", { id })).password).toBe("first-Password");

  await dialog.getByRole("group", { name: "Notes" }).getByLabel("Your version").press("ArrowDown");
  await pressByKeyboard(button(dialog, "Save these choices"));
  await expect(button(second, "Edit")).toBeVisible();
  expect(await keystile.send("logins.get", { id })).toMatchObject({
    password: "second-Password",
    history: [{ password: "first-Password" }, { password: "old" }],
    notes: "first-Notes",
    title: "first-Title",
    username: "second-Username",
  });
});

test("an edit of a login that was deleted meanwhile can be kept, with all its fields", async ({
  keystile,
}) => {
  const unseen = { usernameField: "email", fromTheFuture: 1, history: [{ password: "older", time: 5 }] };
  const { id } = await keystile.addLogin({
    origin: SHOP,
    username: "reader",
    password: "old",
    title: "Shop",
    ...unseen,
  });
  const page = await editInManager(keystile, id);
  await field(page, "Notes").fill("worth keeping");
  await keystile.send("logins.remove", { id });
  await button(page, "Save").click();

  await button(page, "Keep it anyway").click();
  await expect(button(page, "Edit")).toBeVisible();
  expect(await keystile.allLogins()).toMatchObject([
    { id, notes: "worth keeping", title: "Shop", ...unseen },
  ]);
});

test("a failed write or read is reported, and loses nothing", async ({ launchKeystile }) => {
  const keystile = await launchKeystile();
  await keystile.createVault();
  const { id } = await keystile.addLogin({ origin: SHOP, username: "reader", password: "old" });
  const page = await keystile.openManager(`logins/${id}`);
  const noRoom = page.getByRole("alert").filter({ hasText: "no room left" });

  let mend = await breakStorage(keystile, "put", "QuotaExceededError");
  await button(page, "Delete").click();
  await button(noRoom, "Dismiss").click();
  await expect(row(page, "reader")).toBeVisible();

  await page.getByRole("link", { name: "Settings" }).click();
  await field(page, "Lock when not in use").selectOption("After 5 minutes");
  await button(noRoom, "Dismiss").click();
  await expect(field(page, "Lock when not in use")).toHaveValue("30");

  await page.goBack();
  await button(page, "Edit").click();
  await field(page, "Password").fill("new");
  await button(page, "Save").click();
  await expect(noRoom).toBeVisible();
  await mend();
  await save(page);
  expect((await keystile.send("logins.get", { id })).password).toBe("new");

  mend = await breakStorage(keystile, "get", "UnknownError");
  await page.reload();
  const popup = await keystile.openPopup();
  for (const screen of [page, popup]) {
    await expect(screen.getByRole("alert").first()).toContainText("storage failed");
    await expect(screen.getByText("No logins yet")).toBeHidden();
  }
  await expectAccessible(popup);
  await mend();
  await button(popup, "Try again").click();
  await expect(row(popup, "reader")).toBeVisible();

  const tables = await readDatabase(keystile.control);
  tables.header.find(({ name }) => name === "head").format = 3;
  await writeDatabase(keystile.control, tables);
  await keystile.restart();
  for (const screen of [await keystile.openManager("welcome"), await keystile.openPopup()]) {
    await expect(screen.getByRole("alert")).toContainText("newer version of Keystile");
    await expect(screen.getByRole("button")).toHaveText(["Try again"]);
  }
});

test("damage is announced until it is dismissed, and the rest stays usable", async ({ keystile }) => {
  for (const site of ["one", "two", "three", "four"]) {
    await keystile.addLogin({ origin: `https://${site}.example`, username: "reader", password: "p" });
  }
  await spareCaughtUp(keystile);
  const tables = await readDatabase(keystile.control);
  tables.slots.find(({ name }) => name.startsWith("site/")).sealed.base64 = btoa("x".repeat(600));
  for (const copy of ["spare", "main"]) await writeDatabase(keystile.control, tables, copy);
  await keystile.stopWorker();

  const popup = await keystile.openPopup();
  const manager = await keystile.openManager();
  for (const page of [popup, manager]) {
    await expect(page.getByRole("alert")).toContainText("A part of your vault is damaged");
    await expect(row(page, "reader").first()).toBeVisible();
  }
  await button(manager, "Dismiss").click();
  await expect(popup.getByRole("alert")).toBeHidden();

  await manager.getByRole("link", { name: "Settings" }).click();
  await expect(manager.getByRole("alert")).toBeHidden();
  await button(manager, "Check now").click();
  await expect(manager.getByRole("alert")).toContainText("A part of your vault is damaged");
});
