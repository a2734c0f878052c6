import { expectAccessible } from "../support/accessibility.ts";
import { expect, test } from "../support/fixtures.ts";
import {
  button,
  clipboardReader,
  expectFilled,
  numberedLogins,
  pressByKeyboard,
  row,
  SHOP,
  signInForm,
} from "./support.ts";

test("lists this site's logins first, once each, and fills with the Fill button", async ({
  keystile,
  web,
}) => {
  await keystile.addLogin({ origin: "https://archive.example", username: "elsewhere", password: "a" });
  await keystile.addLogin({ origin: "https://help.shop.example", username: "same-site", password: "b" });
  await keystile.addLogin({ origin: SHOP, username: "realm-account", password: "c", httpRealm: "Stock" });
  const exact = await keystile.addLogin({ origin: SHOP, username: "exact", password: "the right one" });
  const site = await keystile.open(web.serve(SHOP, signInForm()));
  const popup = await keystile.openPopup(site);

  await expect(popup.getByRole("searchbox")).toBeFocused();
  await expect(popup.getByRole("grid", { name: "This site" }).getByRole("row")).toHaveText([
    /exact/,
    /same-site/,
    /realm-account/,
  ]);
  await expect(popup.getByRole("grid", { name: "Other logins" }).getByRole("row")).toHaveText([/elsewhere/]);
  await expect(button(popup, "Fill")).toHaveCount(2);
  await expect(row(popup, "same-site").locator("strong")).toHaveText("shop.example");
  await expectAccessible(popup);

  await button(row(popup, "exact"), "Fill").click();
  await expectFilled(site, "exact", "the right one");
  await expect.poll(async () => (await keystile.send("logins.get", { id: exact.id })).timesUsed).toBe(1);
});

test("draws site icons with no network request", async ({ keystile }) => {
  await keystile.addLogin({ origin: SHOP, username: "reader", password: "p" });
  const popup = await keystile.context.newPage();
  const schemes = new Set();
  popup.on("request", (request) => schemes.add(new URL(request.url()).protocol));
  await popup.goto(`${keystile.origin}/extension/pages/popup/index.html`);
  await expect(row(popup, "reader").locator(".site-icon")).toHaveAttribute("data-letter", "s");
  expect([...schemes]).toEqual(["chrome-extension:"]);
});

test("type, arrows and Enter fill a match, or open another site", async ({ keystile, web }) => {
  await keystile.addLogin({ origin: SHOP, username: "reader-one", password: "1", timeLastUsed: 2000 });
  await keystile.addLogin({ origin: SHOP, username: "reader-two", password: "2", timeLastUsed: 1000 });
  await keystile.addLogin({ origin: "https://bank.example", username: "reader-bank", password: "3" });
  web.serve("https://bank.example/", "<title>Bank</title>");
  const site = await keystile.open(web.serve(SHOP, signInForm()));
  const popup = await keystile.openPopup(site);
  const search = popup.getByRole("searchbox");

  await search.press("Enter");
  await expectFilled(site, "reader-one", "1");

  await search.pressSequentially("reader");
  await expect(popup.getByRole("grid", { name: "Results" }).getByRole("row")).toHaveText([
    /one/,
    /two/,
    /bank/,
  ]);
  await search.press("ArrowDown");
  await expect(popup.getByRole("row", { selected: true })).toContainText("reader-two");
  await search.press("Enter");
  await expectFilled(site, "reader-two", "2");

  // In one task, so that Enter comes before the rows have caught up with the text.
  await search.evaluate((input) => {
    input.value = "bank";
    input.dispatchEvent(new InputEvent("input", { bubbles: true }));
    queueMicrotask(() => input.dispatchEvent(new KeyboardEvent("keydown", { key: "Enter", bubbles: true })));
  });
  await expect(await keystile.pageAt("https://bank.example")).toHaveTitle("Bank");
});

test("an address that is not http or https is never opened or linked", async ({ keystile }) => {
  await keystile.addLogin({ origin: "chrome://settings", username: "odd", password: "p" });
  const popup = await keystile.openPopup();
  await expect(row(popup, "odd")).toBeVisible();
  await expect(button(popup, "Open site")).toHaveCount(0);

  await popup.keyboard.type("odd");
  await popup.keyboard.press("Enter");
  await expect(button(popup, "Edit")).toBeVisible();
  await expect(popup.getByRole("link")).toHaveCount(0);
  expect(keystile.pages()).toHaveLength(2);
});

test("says when the vault is empty, a search finds nothing, or the page has no form", async ({
  keystile,
  web,
}) => {
  const site = await keystile.open(web.serve(SHOP, "<p>Nothing to sign in to"));
  const popup = await keystile.openPopup(site);
  await expect(popup.getByText("No logins yet")).toBeVisible();
  await expectAccessible(popup);

  await keystile.addLogin({ origin: SHOP, username: "reader", password: "p" });
  await button(popup, "Fill").click();
  await expect(popup.getByRole("alert")).toContainText("no sign-in form");

  await popup.getByRole("searchbox").fill("zebra");
  await expect(popup.getByText("No logins found")).toBeVisible();
});

test("draws only the rows in view, and reaches the last of thousands", async ({ keystile }) => {
  await keystile.send("logins.addMany", { logins: numberedLogins(3000) });
  const popup = await keystile.openPopup();
  await expect(row(popup, "site0000")).toBeVisible();
  await expect(popup.getByRole("grid")).toHaveAttribute("aria-rowcount", "3000");

  await popup.getByRole("grid").evaluate((list) => list.scrollTo(0, list.scrollHeight));
  await expect(row(popup, "site2999")).toBeInViewport();
  expect(await popup.getByRole("row").count()).toBeLessThan(25);

  await popup.keyboard.type("site12");
  await expect(popup.getByRole("grid")).toHaveAttribute("aria-rowcount", "100");
  await expect(row(popup, "site1200")).toBeInViewport();
  for (let page = 0; page < 6; page++) await popup.keyboard.press("PageDown");
  await expect(popup.getByRole("row", { selected: true })).toContainText("site1248");
  await expect(popup.getByRole("row", { selected: true })).toBeInViewport();
});

test("copying the password is a use, and copying the username is not", async ({ keystile, web }) => {
  const { id } = await keystile.addLogin({ origin: SHOP, username: "reader", password: " päss word " });
  const uses = async () => (await keystile.send("logins.get", { id })).timesUsed;
  const readClipboard = await clipboardReader(keystile, web);
  const popup = await keystile.openPopup();
  await row(popup, "reader").waitFor();
  await popup.keyboard.press("ArrowDown");

  await pressByKeyboard(button(popup, "Copy username"));
  await expect.poll(readClipboard).toBe("reader");
  expect(await uses()).toBe(0);

  await pressByKeyboard(button(popup, "Copy password"));
  await expect.poll(readClipboard).toBe(" päss word ");
  await expect(popup.getByText("The clipboard clears in 30 seconds")).toBeVisible();
  await expect.poll(uses).toBe(1);
});

test("a copied secret is cleared in time, after the popup and the worker have gone, or on locking", async ({
  keystile,
  web,
}) => {
  await keystile.addLogin({ origin: SHOP, username: "reader", password: "short-lived" });
  const readClipboard = await clipboardReader(keystile, web);
  const copy = async (clearClipboardSeconds) => {
    await keystile.send("settings.update", { changes: { clearClipboardSeconds } });
    const popup = await keystile.openPopup();
    await button(popup, "Copy password").click();
    await popup.getByText("Copied. The clipboard clears").waitFor();
    await popup.close();
    await keystile.stopWorker();
  };

  await copy(3);
  await expect.poll(readClipboard).toBe("");

  await copy(300);
  expect(await readClipboard()).toBe("short-lived");
  await keystile.send("vault.lock");
  await expect.poll(readClipboard).toBe("");
});

test("keeps quiet on a site at the press of a button", async ({ keystile, web }) => {
  const popup = await keystile.openPopup(await keystile.open(web.serve(SHOP, signInForm())));
  await pressByKeyboard(button(popup, "Stay quiet here"));
  await expect(button(popup, "Stay quiet here")).toHaveAttribute("aria-pressed", "true");
  expect((await keystile.send("settings.get")).quietSites).toEqual([SHOP]);

  await popup.keyboard.press("Enter");
  await expect(button(popup, "Stay quiet here")).toHaveAttribute("aria-pressed", "false");
  expect((await keystile.send("settings.get")).quietSites).toEqual([]);
});
