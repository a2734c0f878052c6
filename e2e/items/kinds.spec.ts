import { readFileSync } from "node:fs";
import { account, card, identity, note, passkey } from "../../src/record/testing/items.ts";
import { button, clipboardReader, field, openDetail, row, save, SHOP } from "../popup/support.ts";
import { expectAccessible } from "../support/accessibility.ts";
import { expect, PRIMARY_PASSWORD, test } from "../support/fixtures.ts";

const link = (page, name) => page.getByRole("link", { name, exact: true });

async function itemsIn(keystile, kind) {
  const { items } = await keystile.send("items.search", { query: "", kind });
  return Promise.all(items.map(({ id }) => keystile.send("items.get", { id })));
}

async function add(page, kind, typed) {
  await button(page, "Add").click();
  await page.getByRole("radio", { name: kind }).check();
  for (const [label, text] of Object.entries(typed)) await field(page, label).fill(text);
}

test("the popup adds, shows, copies and edits each kind", async ({ keystile, web }) => {
  const readClipboard = await clipboardReader(keystile, web);
  const popup = await keystile.openPopup();
  await add(popup, "Card", { Title: "Everyday", "Card number": "4111 1111 1111 1112", "Expiry year": "203" });
  await field(popup, "Expiry month").selectOption("07");
  await expect(field(popup, "Card number")).toHaveAccessibleDescription(/mistyped/);
  await button(popup, "Save").click();
  await expect(field(popup, "Expiry year")).toHaveAccessibleDescription(/Enter a year/);
  await expectAccessible(popup);
  await field(popup, "Expiry year").fill("31");
  await save(popup);
  await add(popup, "Identity", { "First name": "A", "Last name": "Reader", City: "Leeds" });
  await save(popup);
  await add(popup, "Account", { Site: "shop.example/by-link", Username: "reader" });
  await save(popup);
  await add(popup, "Note", { Title: "Safe", Notes: "Left 12\nRight 40" });
  await save(popup);
  expect(await itemsIn(keystile)).toMatchObject([
    { kind: "identity", givenName: "A", city: "Leeds" },
    { kind: "card", expiryMonth: 7, expiryYear: 2031 },
    { kind: "note", notes: "Left 12\nRight 40" },
    { kind: "account", origin: SHOP, url: `${SHOP}/by-link` },
  ]);

  await button(row(popup, "Visa •••• 1112"), "Copy card number").click();
  await expect.poll(readClipboard).toBe("4111 1111 1111 1112");
  await row(popup, "Everyday").getByRole("button").first().click();
  await expect(popup.getByText("07/2031")).toBeVisible();
  expect(await popup.content()).not.toContain("4111");
  await button(popup, "Edit").click();
  await field(popup, "Card number").fill("4111 1111 1111 1111");
  await save(popup);
  await expect(popup.getByText("Earlier values (1)")).toBeVisible();
  await expect(popup.getByText("mistyped")).toBeHidden();
  await expectAccessible(popup);
});

test("the side bar counts and lists kinds, favourites, folders, tags and the archive", async ({
  keystile,
}) => {
  await keystile.addLogin({ origin: SHOP, username: "reader", password: "p", folder: "Home" });
  const items = [card({ folder: "Home/Money", tags: ["travel"] }), identity({ tags: ["travel"] }), note()];
  await keystile.send("items.addMany", { items });
  const page = await keystile.openManager();
  async function expectView(name, texts) {
    await link(page, name).click();
    await expect(page.getByRole("row")).toHaveText(texts);
    await expect(link(page, name)).toHaveText(`${name}${texts.length}`);
  }
  await expectView("Cards", [/Everyday/]);
  await expectView("Home", [/Everyday/, /reader/]);
  await expectView("travel", [/Everyday/, /Home/]);
  await expectView("Money", [/Everyday/]);
  await add(page, "Note", { Title: "Budget" });
  await save(page);
  await button(page, "Favourite").click();
  await expectView("Money", [/Budget/, /Everyday/]);
  await expectView("Favourites", [/Budget/]);
  await expectAccessible(page);

  await expectView("Logins", [/reader/]);
  await row(page, "reader").click();
  await button(page, "Archive").click();
  await expectView("Archive", [/reader/]);
  await expectView("All items", [/Budget/, /Everyday/, /Home/, /Safe/]);
  await button(page, "Folders in Home").click();
  await expect(link(page, "Money")).toBeHidden();
});

test("a file of 25 MB is attached and saved again, never shown, and a larger one is refused", async ({
  keystile,
}) => {
  const buffer = Buffer.alloc(25 * 1024 * 1024, "<script>document.title='ran'</script>");
  const page = await keystile.openManager();
  await add(page, "Note", { Title: "Papers" });
  const attach = (name, content) =>
    page.locator("[data-attachments]").setInputFiles({ name, mimeType: "text/html", buffer: content });
  await attach("large.html", Buffer.concat([buffer, Buffer.from("!")]));
  await expect(page.getByRole("alert")).toHaveText("A file can be up to 25 MB.");
  await attach("page.html", buffer);
  await expect(button(page, "Remove page.html")).toBeVisible();
  await save(page);

  const [download] = await Promise.all([
    page.waitForEvent("download"),
    button(page, "Download page.html").click(),
  ]);
  expect(download.suggestedFilename()).toBe("page.html");
  expect(readFileSync(await download.path()).equals(buffer)).toBe(true);
  await expect(page).toHaveTitle(/All items/);

  const [{ id, attachments }] = await itemsIn(keystile);
  await keystile.send("items.remove", { id });
  await keystile.send("trash.empty");
  expect(await keystile.request("attachments.read", attachments[0])).toMatchObject({
    error: { code: "NoSuchAttachment" },
  });
});

test("a guarded item is shown, copied and edited only after the primary password", async ({
  keystile,
  web,
}) => {
  const readClipboard = await clipboardReader(keystile, web);
  const { id } = await keystile.send("items.add", { item: note({ reprompt: true }) });
  await keystile.addLogin({ origin: SHOP, username: "reader", password: "guarded", reprompt: true });
  const refused = { error: { code: "PasswordNeeded" } };
  expect(await keystile.request("records.get", { id })).toMatchObject(refused);
  expect(await keystile.request("records.update", { id, changes: { reprompt: null } })).toMatchObject(
    refused,
  );

  const popup = await keystile.openPopup();
  const enter = async (password) => {
    await field(popup, "Primary password").fill(password);
    await button(popup, "Continue").click();
  };
  await button(row(popup, "reader"), "Copy password").click();
  await enter("wrong");
  await expect(field(popup, "Primary password")).toHaveAccessibleDescription(/not your primary password/);
  await enter(PRIMARY_PASSWORD);
  await expect.poll(readClipboard).toBe("guarded");

  // That opened the login alone.
  await row(popup, "Safe").getByRole("button").first().click();
  await expect(field(popup, "Primary password")).toBeFocused();
  expect(await popup.content()).not.toContain("Left 12");
  await enter(PRIMARY_PASSWORD);
  await expect(popup.getByText("Left 12")).toBeVisible();
  await keystile.send("vault.lock");
  await keystile.unlock();
  expect(await keystile.request("records.get", { id })).toMatchObject(refused);

  // The public requests count the unlock, but not for long.
  expect((await keystile.request("items.get", { id })).ok).toBe(true);
  await keystile.control.evaluate(() =>
    chrome.storage.session.set({ "password-typed": { unlockedAt: Date.now() - 121_000 } }),
  );
  expect(await keystile.request("items.get", { id })).toMatchObject(refused);
});

test("a passkey shows with its account's login, and deleting it warns", async ({ keystile }) => {
  await keystile.addLogin({
    origin: "https://www.shop.example",
    title: "Shop",
    username: "reader",
    password: "p",
  });
  const items = [
    passkey({ username: "u-4471", userDisplayName: "Reader" }),
    passkey({ username: "other", credentialId: "AA" }),
    account({ username: "third" }),
  ];
  await keystile.send("items.addMany", { items });
  const popup = await openDetail(keystile, /Shop/);
  await popup.getByRole("button", { name: /Passkey/ }).click();
  await expect(popup.getByRole("heading", { name: "Same account" })).toBeVisible();
  await button(popup, "Delete").click();
  await expect(popup.getByRole("dialog")).toContainText("may be your only way");
  await button(popup, "Cancel").click();
  expect(await itemsIn(keystile, "passkey")).toHaveLength(2);
  await button(popup, "Delete").click();
  await button(popup.getByRole("dialog"), "Delete").click();
  // One request, since the deletion could land between a search and the reads of what it found.
  const listed = async () => (await keystile.send("items.search", { kind: "passkey" })).items;
  await expect.poll(listed).toMatchObject([{ username: "other" }]);
});

test("a login keeps its whole address and its rule, and opens there", async ({ keystile, web }) => {
  const url = web.serve(`${SHOP}/staff/sign-in`, "<title>Staff</title>");
  const popup = await keystile.openPopup();
  await add(popup, "Login", { Site: url, Username: "reader", Password: "p" });
  await popup.getByText("More options").click();
  await field(popup, "Offer it on").selectOption("This exact address");
  await save(popup);
  expect(await keystile.allLogins()).toMatchObject([{ origin: SHOP, url, rule: "exact" }]);
  await button(row(popup, "reader"), "Open site").click();
  await expect(await keystile.pageAt("/staff/sign-in")).toHaveTitle("Staff");
});
