import { contentScriptOf, hasPendingSave, tapMessages } from "../filling/probes.ts";
import { openSite, READER, SHOP, signIn, STAYING, valuesOf } from "../filling/sites.ts";
import { expect, test } from "../support/fixtures.ts";
import { expectFocusIn, menuOf, promptOf } from "../support/overlays.ts";

const FORM = {
  field: 1,
  purpose: "login",
  insisted: true,
  action: null,
  hasPassword: true,
  hasCode: false,
  hasFocus: true,
};
const forge = (run, request) => run((message) => chrome.runtime.sendMessage(message), request);

test("events that the page makes up open, choose and submit nothing", async ({ keystile, web }) => {
  await keystile.addLogin(READER);
  const page = await openSite(keystile, web, signIn(STAYING));
  const messages = await tapMessages(page);
  const fake = () => {
    const field = document.querySelector("#username");
    for (const type of ["focusin", "pointerdown", "click"])
      field.dispatchEvent(new MouseEvent(type, { bubbles: true }));
    for (const key of ["ArrowDown", "Enter"]) {
      for (const type of ["keydown", "keyup"])
        field.dispatchEvent(new KeyboardEvent(type, { key, bubbles: true }));
    }
  };
  await page.evaluate(fake);
  expect((await messages.log()).sent).toEqual([]);

  await page.click("#username");
  const row = (await menuOf(page)).getByRole("option");
  await expect(row).toBeEnabled();
  await page.evaluate(fake);
  await row.dispatchEvent("click");
  await expect(row).toHaveAttribute("aria-selected", "false");

  // These two make events that the browser marks as trusted.
  await page.evaluate(() => {
    document.querySelector("#password").focus();
    document.execCommand("insertText", false, "a guess");
    document.forms[0].requestSubmit();
  });
  await keystile.send("vault.status");
  expect(await messages.sent("page.submit")).toEqual([]);
  expect(await valuesOf(page)).toEqual(["", "a guess"]);
});

test("focus forced into the menu does not make the next Enter a choice", async ({ keystile, web }) => {
  await keystile.addLogin(READER);
  const page = await openSite(keystile, web, signIn(STAYING));
  await page.click("#username");
  const menu = await menuOf(page);
  await expect(menu.getByRole("option")).toBeEnabled();
  await (await menu.frameElement()).focus();
  await expectFocusIn(menu);
  await page.keyboard.press("Enter");
  await expect(page.locator("#username")).toBeFocused();
  expect(await valuesOf(page)).toEqual(["", ""]);
});

test("a content script that is taken over can ask for nothing that matters", async ({ keystile, web }) => {
  const { id } = await keystile.addLogin(READER);
  const page = await openSite(keystile, web, signIn());
  const tabId = await keystile.tabIdOf(page);
  const messages = await tapMessages(page);
  const { value: token } = await forge(messages.run, { type: "page.offer", form: FORM });
  expect(token).toMatch(/^[\da-f-]{36}$/);

  for (const type of [
    "logins.get",
    "logins.search",
    "tab.fill",
    "tab.context",
    "menu.load",
    "menu.choose",
    "prompt.load",
    "prompt.save",
    "overlay.openPopup",
  ]) {
    const request = { type, id, tabId, token, wasSeen: true, username: "", isUpdate: false };
    expect(await forge(messages.run, request), type).toMatchObject({ error: { code: "Forbidden" } });
  }
  await forge(messages.run, { type: "page.report", survey: token, forms: [FORM] });
  expect(
    await forge(messages.run, { type: "page.offer", form: { ...FORM, action: "x".repeat(5000) } }),
  ).toMatchObject({
    error: { code: "BadRequest" },
  });
  await expect(messages.run(() => chrome.storage.session.get(null))).rejects.toThrow();
  expect(JSON.stringify(await messages.log())).not.toMatch(/reader@|correct horse/);
});

test("a content script cannot claim another origin", async ({ keystile, web }) => {
  await keystile.addLogin(READER);
  const run = await contentScriptOf(await openSite(keystile, web, signIn(), "https://evil.example/"));
  const claim = { origin: SHOP, url: SHOP };
  expect(
    await forge(run, { type: "page.offer", ...claim, form: { ...FORM, ...claim, action: SHOP } }),
  ).toEqual({ ok: true, value: null });
});

test("a menu's token works in that menu alone, once, and for the logins that it lists", async ({
  keystile,
  web,
}) => {
  const { id } = await keystile.addLogin(READER);
  const elsewhere = await keystile.addLogin({ ...READER, origin: "https://bank.example" });
  const openMenu = async () => {
    const page = await openSite(keystile, web, signIn());
    const messages = await tapMessages(page);
    await page.locator("#username").focus();
    const menu = await menuOf(page);
    const choose = (request) =>
      menu.evaluate(
        (more) => chrome.runtime.sendMessage({ type: "menu.choose", wasSeen: true, ...more }),
        request,
      );
    return { page, choose, token: await messages.reply("page.offer") };
  };
  const [first, second] = [await openMenu(), await openMenu()];
  for (const request of [
    { token: first.token, id },
    { token: second.token, id: elsewhere.id },
    { token: second.token, id },
  ]) {
    expect(await second.choose(request)).toMatchObject({ error: { code: "OfferLapsed" } });
  }
  expect([...(await valuesOf(first.page)), ...(await valuesOf(second.page))].join("")).toBe("");
});

test("forged submissions save nothing, and soon stop telling a right guess from a wrong one", async ({
  keystile,
  web,
}) => {
  await keystile.addLogin(READER);
  const page = await openSite(keystile, web, signIn());
  const run = await contentScriptOf(page);
  const blank = { newPassword: "", usernameField: "", passwordField: "", isSignUp: false, action: null };
  const guess = (password) =>
    forge(run, { type: "page.submit", submission: { ...blank, username: READER.username, password } });
  await guess(READER.password);
  expect(await hasPendingSave(keystile)).toBe(false);
  for (let miss = 0; miss < 10; miss++) await guess(`guess ${miss}`);

  await guess(READER.password);
  expect(await hasPendingSave(keystile)).toBe(true);
  await promptOf(page);
  expect(await keystile.allLogins()).toMatchObject([READER]);
});
