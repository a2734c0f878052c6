import { expect, test } from "../support/fixtures.ts";
import { menuOf } from "../support/overlays.ts";
import { expectPopupOpened, pickFromContextMenu, pressFillShortcut } from "./probes.ts";
import {
  contextOf,
  expectFilled,
  fillTab,
  openSite,
  READER,
  serveSite,
  SHOP,
  signIn,
  signUp,
  valuesOf,
  WORK,
} from "./sites.ts";

test("tab.fill fills a tab in the background from a stopped worker, and counts a use", async ({
  keystile,
  web,
}) => {
  const { id } = await keystile.addLogin({ ...READER, origin: "https://www.shop.example" });
  const page = await openSite(keystile, web, signIn());
  const tabId = await keystile.tabIdOf(page);
  await keystile.control.bringToFront();
  await keystile.stopWorker();
  expect(await keystile.send("tab.fill", { tabId, id })).toEqual({ filled: true });
  expect(await valuesOf(page)).toEqual([READER.username, READER.password]);
  await expect.poll(async () => (await keystile.send("logins.get", { id })).timesUsed).toBe(1);
});

test("tab.fill fills nothing where nothing fits", async ({ keystile, web }) => {
  const { id } = await keystile.addLogin(READER);
  const basic = await keystile.addLogin({ ...READER, httpRealm: "" });
  const page = await keystile.open("about:blank");
  expect(await fillTab(keystile, page, id)).toBe(false);
  expect(await keystile.send("tab.fill", { tabId: 987_654, id })).toEqual({ filled: false });
  for (const [html, address, login] of [
    [signUp(), `${SHOP}/`, id],
    [signIn(), "https://shop.example.evil.example/", id],
    [signIn(), "http://shop.example/", id],
    [signIn(), `${SHOP}/`, basic.id],
  ]) {
    await page.goto(serveSite(web, html, address));
    expect(await fillTab(keystile, page, login), address).toBe(false);
    expect((await valuesOf(page)).join("")).toBe("");
  }
  await keystile.send("vault.lock");
  expect(await keystile.request("tab.fill", { tabId: await keystile.tabIdOf(page), id })).toMatchObject({
    error: { code: "Locked" },
  });
});

test("the shortcut fills the most recent login, and opens the popup when there is none", async ({
  keystile,
  web,
}) => {
  const page = await openSite(keystile, web, signIn());
  await pressFillShortcut(keystile, page);
  await expectPopupOpened(keystile);

  await keystile.addLogin({ ...READER, timeLastUsed: 1 });
  await keystile.addLogin({ ...WORK, timeLastUsed: 2 });
  await pressFillShortcut(keystile, page);
  await expectFilled(page, WORK);
});

test("the shortcut has a related site's login confirmed, once", async ({ keystile, web }) => {
  const { id } = await keystile.addLogin(READER);
  const page = await openSite(keystile, web, signIn(), "https://forum.shop.example/");
  await pressFillShortcut(keystile, page);
  await expectPopupOpened(keystile);
  expect(await valuesOf(page)).toEqual(["", ""]);
  await keystile.send("tab.decline", { tabId: await keystile.tabIdOf(page) });
  expect((await contextOf(keystile, page)).awaitingConfirmation).toBeNull();

  await pressFillShortcut(keystile, page);
  await expectPopupOpened(keystile);
  expect((await contextOf(keystile, page)).awaitingConfirmation).toMatchObject({
    login: { id },
    match: "site",
  });
  expect(await fillTab(keystile, page, id)).toBe(true);

  await page.reload();
  await pressFillShortcut(keystile, page);
  await expectFilled(page);
});

test("the context menu fills a form that was misjudged", async ({ keystile, web }) => {
  const { id } = await keystile.addLogin(READER);
  const page = await openSite(keystile, web, signUp());
  expect(await fillTab(keystile, page, id)).toBe(false);
  await pickFromContextMenu(keystile, page.locator("#new-name"), "login");
  await expect.poll(() => valuesOf(page)).toEqual([READER.username, READER.password, ""]);

  await keystile.addLogin(WORK);
  await page.goto(serveSite(web, `<input id="q" type="search" placeholder="Search">`));
  await pickFromContextMenu(keystile, page.locator("#q"), "login");
  await (await menuOf(page)).getByText(WORK.username).click();
  await expect(page.locator("#q")).toHaveValue(WORK.username);
});

test("the context menu generates a password for any field", async ({ keystile, web }) => {
  const page = await openSite(keystile, web, signIn());
  await pickFromContextMenu(keystile, page.locator("#password"), "new-password");
  await (await menuOf(page)).getByText("Use a generated password").click();
  await expect(page.locator("#password")).toHaveValue(/^.{20}$/);
});

test("the toolbar shows the lock state and the number of matches", async ({ keystile, web }) => {
  await keystile.addLogin(READER);
  const page = await openSite(keystile, web, "<h1>No form here</h1>");
  const tabId = await keystile.tabIdOf(page);
  const toolbar = () =>
    keystile.control.evaluate(
      (tab) => Promise.all([chrome.action.getBadgeText(tab), chrome.action.getTitle(tab)]),
      { tabId },
    );
  const badge = async () => (await toolbar())[0];
  await expect.poll(badge).toBe("1");
  await keystile.addLogin(WORK);
  await expect.poll(badge).toBe("2");
  await keystile.send("vault.lock");
  await expect.poll(toolbar).toEqual(["", "Keystile (locked)"]);
  await keystile.unlock();
  await expect.poll(toolbar).toEqual(["2", "Keystile"]);
  await page.goto(serveSite(web, signIn(), "https://other.example/"));
  await expect.poll(badge).toBe("");
});
