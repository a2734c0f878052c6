import { expectAccessible } from "../support/accessibility.ts";
import { expect, PRIMARY_PASSWORD, test } from "../support/fixtures.ts";
import {
  button,
  field,
  openDetail,
  openEditor,
  pressByKeyboard,
  row,
  save,
  SHOP,
  signInForm,
  typeByKeyboard,
} from "./support.ts";

const onlyLogin = async (keystile) => {
  const logins = await keystile.allLogins();
  expect(logins).toHaveLength(1);
  return logins[0];
};

async function startAdding(keystile, site) {
  const popup = await keystile.openPopup(site);
  await pressByKeyboard(button(popup, "Add"));
  await field(popup, "Username").waitFor();
  return popup;
}

test("adds, views, reveals, edits, deletes and undoes by keyboard alone", async ({ keystile }) => {
  const popup = await startAdding(keystile);
  await expect(field(popup, "Site")).toBeFocused();
  await popup.keyboard.type("example.com");
  await typeByKeyboard(field(popup, "Username"), "reader");
  await typeByKeyboard(field(popup, "Password"), "  spaced out  ");
  await popup.keyboard.press("Enter");
  await expect(row(popup, "reader")).toBeVisible();
  expect(await onlyLogin(keystile)).toMatchObject({
    origin: "https://example.com",
    password: "  spaced out  ",
    formActionOrigin: "",
    httpRealm: null,
  });

  await popup.keyboard.press("ArrowDown");
  await popup.keyboard.press("ArrowRight");
  await expect(button(popup, "Show password")).toBeVisible();
  expect(await popup.content()).not.toContain("spaced");
  await pressByKeyboard(button(popup, "Show password"));
  await expect(popup.getByText("spaced out")).toBeVisible();
  await expectAccessible(popup);

  await pressByKeyboard(button(popup, "Edit"));
  await typeByKeyboard(field(popup, "Username"), "writer");
  await popup.keyboard.press("Enter");
  await expect(popup.getByText("writer")).toBeVisible();
  await expect(button(popup, "Edit")).toBeFocused();

  await pressByKeyboard(button(popup, "Delete"));
  await expect(popup.getByText("No logins yet")).toBeVisible();
  await popup.keyboard.press("ControlOrMeta+z");
  await expect(row(popup, "writer")).toBeVisible();
});

test("shows each error beside its field, and saves nothing", async ({ keystile }) => {
  await keystile.addLogin({ origin: SHOP, username: "taken", password: "p" });
  const popup = await startAdding(keystile);
  await button(popup, "Save").click();
  await expect(field(popup, "Site")).toHaveAccessibleDescription("Enter the site's address.");
  await expect(field(popup, "Password")).toHaveAccessibleDescription("Enter a password.");
  await expect(field(popup, "Site")).toBeFocused();

  await field(popup, "Site").fill("not an address");
  await field(popup, "Password").fill("p");
  await popup.getByText("More options").click();
  await field(popup, "One-time code secret").fill("not base32!");
  await button(popup, "Another address").click();
  await field(popup, "Also used on").fill("???");
  await button(popup, "Save").click();
  await expect(field(popup, "Site")).toHaveAccessibleDescription(/not a web address/);
  await expect(field(popup, "Also used on")).toHaveAccessibleDescription(/not a web address/);
  await expect(field(popup, "One-time code secret")).toHaveAttribute("aria-invalid", "true");
  await expectAccessible(popup);

  await field(popup, "Site").fill("shop.example");
  await field(popup, "Username").fill("taken");
  await field(popup, "One-time code secret").clear();
  await field(popup, "Also used on").clear();
  await button(popup, "Save").click();
  await expect(field(popup, "Username")).toHaveAccessibleDescription(/already have a login/);
  await onlyLogin(keystile);
});

test("adds every field, starting from the tab's site", async ({ keystile, web }) => {
  const popup = await startAdding(keystile, await keystile.open(web.serve(`${SHOP}/account`, signInForm())));
  await expect(field(popup, "Site")).toHaveValue(SHOP);
  await popup.getByText("More options").click();
  await button(popup, "New custom field").click();
  await button(popup, "Another address").click();
  const typed = {
    Title: "Shop",
    Username: "reader",
    Password: "p",
    Notes: "one\ntwo",
    "One-time code secret": "JBSWY3DPEHPK3PXP",
    Folder: "Home",
    "Also used on": "münchen.example",
    "Form sends to": "id.shop.example",
    Name: "PIN",
    Value: "4421",
  };
  for (const [label, text] of Object.entries(typed)) await field(popup, label).fill(text);
  await field(popup, "Keep it masked").check();
  await save(popup);

  expect(await onlyLogin(keystile)).toMatchObject({
    origin: SHOP,
    title: "Shop",
    notes: "one\ntwo",
    totp: "JBSWY3DPEHPK3PXP",
    folder: "Home",
    alsoOn: ["https://xn--mnchen-3ya.example"],
    formActionOrigin: "https://id.shop.example",
    customFields: [{ name: "PIN", value: "4421", hidden: true }],
  });
  await row(popup, "reader").getByRole("button").first().click();
  await expect(popup.getByText("münchen.example")).toBeVisible();
  await expect(popup.getByText(/^\d{3}\s?\d{3}$/)).toBeVisible();
  await expect(popup.getByText("4421")).toBeHidden();
  await button(popup, "Show PIN").click();
  await expect(popup.getByText("4421")).toBeVisible();
});

test("adds and edits an HTTP auth login, where an empty realm is any realm", async ({ keystile }) => {
  const popup = await startAdding(keystile);
  await field(popup, "Kind").selectOption("HTTP authentication");
  await field(popup, "Site").fill("localhost:8080");
  await field(popup, "Realm").fill("Zürich office");
  await field(popup, "Password").fill("p");
  await save(popup);
  const target = { origin: "http://localhost:8080", formActionOrigin: null };
  expect(await onlyLogin(keystile)).toMatchObject({ ...target, httpRealm: "Zürich office" });

  await row(popup, "HTTP auth").getByRole("button").first().click();
  await expect(popup.getByText("Zürich office")).toBeVisible();
  await button(popup, "Edit").click();
  await field(popup, "Realm").clear();
  await save(popup);
  await expect(popup.getByText("Any realm")).toBeVisible();
  expect(await onlyLogin(keystile)).toMatchObject({ ...target, httpRealm: "" });

  await button(popup, "Edit").click();
  await field(popup, "Kind").selectOption("Sign-in form");
  await save(popup);
  expect(await onlyLogin(keystile)).toMatchObject({ httpRealm: null, formActionOrigin: "" });
});

test("keeps an entry that has no site", async ({ keystile }) => {
  const popup = await startAdding(keystile);
  await field(popup, "Kind").selectOption("No site (Wi-Fi, PIN)");
  await field(popup, "Title").fill("Home Wi-Fi");
  await field(popup, "Password").fill("p");
  await save(popup);
  await expect(row(popup, "Home Wi-Fi")).toContainText("No site");
  expect((await onlyLogin(keystile)).origin).toBe("keystile://no-site");
});

test("a new site takes the action along, and leaves every other field as it was", async ({ keystile }) => {
  const before = await keystile.addLogin({
    origin: SHOP,
    formActionOrigin: SHOP,
    username: "reader",
    password: "first line\r\nsecond line ",
    notes: "a\r\nb",
    usernameField: "email",
    fromTheFuture: { kept: true },
  });
  const popup = await openEditor(keystile, "reader");
  await expect(field(popup, "Password")).toHaveAccessibleDescription(/line break/);
  await field(popup, "Site").fill("store.example");
  await save(popup);

  const moved = "https://store.example";
  expect(await onlyLogin(keystile)).toEqual({
    ...before,
    origin: moved,
    displayOrigin: moved,
    formActionOrigin: moved,
  });
});

test("a draft survives the popup closing, a stopped worker and a lock, and is sealed meanwhile", async ({
  keystile,
}) => {
  const first = await startAdding(keystile);
  await field(first, "Site").fill("drafted.example");
  await field(first, "Password").fill("half-typed secret");
  await expect.poll(() => keystile.send("draft.get", { name: "popup/…" })).toContain("half-typed");
  await first.close();
  await keystile.send("vault.lock");
  await keystile.stopWorker();

  expect((await keystile.request("draft.get", { name: "popup/…" })).error.code).toBe("Locked");
  const session = await keystile.control.evaluate(() => chrome.storage.session.get(null));
  expect(JSON.stringify(session) + atob(session["draft/popup/…"])).not.toMatch(/half-typed|drafted/);

  const second = await keystile.openPopup();
  await field(second, "Primary password").fill(PRIMARY_PASSWORD);
  await button(second, "Unlock").click();
  await expect(field(second, "Password")).toHaveValue("half-typed secret");

  await button(second, "Back").click();
  await button(second, "Resume").click();
  await expect(field(second, "Site")).toHaveValue("drafted.example");
  await save(second);
  await expect(row(second, "drafted.example")).toBeVisible();
  await second.reload();
  await expect(second.getByRole("searchbox")).toBeFocused();
  await expect(button(second, "Resume")).toBeHidden();
});

test("an unfinished edit comes back, until it is cancelled", async ({ keystile }) => {
  const { id } = await keystile.addLogin({ origin: SHOP, username: "reader", password: "p" });
  const popup = await openEditor(keystile, "reader");
  await field(popup, "Notes").fill("unfinished");
  await expect.poll(() => keystile.send("draft.get", { name: `popup/${id}` })).toContain("unfinished");
  await popup.reload();
  await expect(field(popup, "Notes")).toHaveValue("unfinished");

  await button(popup, "Cancel").click();
  await expect(button(popup, "Edit")).toBeVisible();
  await popup.reload();
  await expect(row(popup, "reader")).toBeVisible();
  expect((await onlyLogin(keystile)).notes).toBeUndefined();
});

test("an earlier password can be seen and restored", async ({ keystile }) => {
  const { id } = await keystile.addLogin({ origin: SHOP, username: "reader", password: "older" });
  await keystile.send("logins.update", { id, changes: { password: "newer" } });
  const popup = await openDetail(keystile, "reader");

  await pressByKeyboard(popup.getByText("Earlier passwords (1)"));
  await pressByKeyboard(button(popup, "Show earlier password"));
  await expect(popup.getByText("older", { exact: true })).toBeVisible();
  await pressByKeyboard(button(popup, "Restore"));
  await expect(popup.getByText("is now the current one")).toBeVisible();
  expect(await onlyLogin(keystile)).toMatchObject({ password: "older", history: [{ password: "newer" }] });
});

test("the generator is at hand, alone and in the editor", async ({ keystile }) => {
  const popup = await keystile.openPopup();
  await pressByKeyboard(button(popup, "Generator"));
  await expect(popup.getByRole("button", { name: /^Copy/ }).first()).toBeVisible();
  await expectAccessible(popup);
  await popup.keyboard.press("Escape");

  await button(popup, "Add").click();
  await pressByKeyboard(button(popup, "Generate"));
  await pressByKeyboard(popup.getByRole("dialog").getByRole("button", { name: /^Use/ }));
  await expect(field(popup, "Password")).toHaveValue(/^.{16,}$/);
  await expect(button(popup, "Generate")).toBeFocused();
});
