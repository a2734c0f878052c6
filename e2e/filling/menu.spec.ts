import { expectAccessible, expectNoOverflow } from "../support/accessibility.ts";
import { expect, test } from "../support/fixtures.ts";
import { chooseFromMenu, enterInMenu, expectMenuClosed, menuOf } from "../support/overlays.ts";
import { expectPopupOpened, tapMessages } from "./probes.ts";
import { expectFilled, openSite, READER, serveSite, SHOP, signIn, valuesOf, WORK } from "./sites.ts";

test("lists the matching logins, and fills the one clicked so that the page notices", async ({
  keystile,
  web,
}) => {
  const { id } = await keystile.addLogin({ ...READER, timeLastUsed: 1 });
  await keystile.addLogin({ ...WORK, timeLastUsed: 2 });
  await keystile.addLogin({
    ...READER,
    origin: "https://blog.shop.example",
    username: "related",
    timeLastUsed: 3,
  });
  await keystile.addLogin({ ...READER, origin: "https://other.example", username: "stranger" });
  await keystile.addLogin({ ...READER, username: "basic", httpRealm: "Staff" });
  const page = await openSite(keystile, web, signIn());
  await page.evaluate(() => {
    globalThis.heard = [];
    for (const type of ["input", "change"]) {
      addEventListener(type, ({ target }) => globalThis.heard.push(`${type} ${target.id}`));
    }
  });

  await page.locator("#username").focus();
  const menu = await menuOf(page);
  await expect(menu.getByRole("option")).toHaveText([
    /work-account/,
    /reader@/,
    /related.*blog\.shop\.example/,
  ]);
  expect(await menu.content()).not.toContain(READER.password);
  expect(await valuesOf(page)).toEqual(["", ""]);

  await menu.getByText(READER.username).click();
  await expectFilled(page);
  await expectMenuClosed(page);
  await expect(page.locator("#password")).toBeFocused();
  expect(await page.evaluate(() => globalThis.heard)).toEqual([
    "input username",
    "change username",
    "input password",
    "change password",
  ]);
  await expect.poll(async () => (await keystile.send("logins.get", { id })).timesUsed).toBe(1);
});

test("works by keyboard from the field", async ({ keystile, web }) => {
  await keystile.addLogin({ ...READER, timeLastUsed: 2 });
  await keystile.addLogin({ ...WORK, timeLastUsed: 1 });
  const page = await openSite(keystile, web, signIn());
  await page.keyboard.press("Tab");
  await menuOf(page);
  await page.keyboard.press("Escape");
  await expectMenuClosed(page);

  await page.keyboard.press("ArrowDown");
  const menu = await menuOf(page);
  await page.keyboard.press("ArrowUp");
  await expect(menu.getByRole("option", { selected: true })).toContainText(WORK.username);
  await expect(page.locator("#username")).toBeFocused();
  await expectAccessible(menu);
  for (const key of ["ArrowDown", "ArrowDown"]) await page.keyboard.press(key);
  await enterInMenu(page);
  await expectFilled(page, WORK);

  await expectMenuClosed(page);
  await page.keyboard.press("Enter");
  await expect(page).toHaveURL(`${SHOP}/session`);
  expect(web.requests.filter(({ url }) => url === `${SHOP}/session`)).toHaveLength(1);
});

test("gets out of the way of typing, of leaving the field, and of Enter", async ({ keystile, web }) => {
  await keystile.addLogin(READER);
  const page = await openSite(keystile, web, signIn());
  await page.click("#username");
  await menuOf(page);
  await page.keyboard.type("someone");
  await expectMenuClosed(page);

  await page.keyboard.press("Tab");
  await menuOf(page);
  await page.mouse.click(900, 600);
  await expectMenuClosed(page);

  await page.click("#password");
  await menuOf(page);
  await page.keyboard.press("Enter");
  await expect(page).toHaveURL(`${SHOP}/session`);
  expect(web.requests.find(({ url }) => url === `${SHOP}/session`).body).toBe("username=someone&password=");
});

test("an untouched page sends nothing, and a click or a key opens its focused field's menu", async ({
  keystile,
  web,
}) => {
  await keystile.addLogin(READER);
  await keystile.control.evaluate(() => {
    globalThis.fromPages = [];
    chrome.runtime.onMessage.addListener(({ type }, { origin }) => {
      if (origin.startsWith("https:")) globalThis.fromPages.push(type);
    });
  });
  const html = `${signIn()}<script>username.focus(); onload = () => { password.focus(); fetch("/loaded") }</script>`;
  const page = await openSite(keystile, web, html);
  await expect.poll(() => web.requests.some(({ url }) => url.endsWith("/loaded"))).toBe(true);
  await keystile.send("vault.status");
  expect(await keystile.control.evaluate(() => globalThis.fromPages)).toEqual([]);

  await page.keyboard.press("r");
  await menuOf(page);
  await page.reload();
  await chooseFromMenu(page.locator("#password"), READER.username);
  await expectFilled(page);
});

test("pointing at a field loads the menu's frame, unseen and empty, only where a menu would open", async ({
  keystile,
  web,
}) => {
  const page = await openSite(keystile, web, signIn());
  const messages = await tapMessages(page);
  await page.hover("#username");
  expect(await messages.reply("page.wouldOffer")).toBe(false);
  expect(page.frames()).toHaveLength(1);

  await keystile.addLogin(READER);
  await page.hover("#password");
  await expect.poll(() => page.frames()[1]?.url()).toContain("/menu/");
  const prepared = page.frames()[1];
  await prepared.waitForLoadState();
  await expectMenuClosed(page);
  expect(await prepared.content()).not.toContain(READER.username);
  expect(await messages.sent("page.offer")).toEqual([]);

  await chooseFromMenu(page.locator("#password"), READER.username);
  await expectFilled(page);
});

test("when locked it offers the unlock screen, and then the logins", async ({ keystile, web }) => {
  await keystile.addLogin(READER);
  await keystile.send("vault.lock");
  const page = await openSite(keystile, web, signIn());
  await page.click("#username");
  const menu = await menuOf(page);
  await expect(menu.locator("input")).toHaveCount(0);
  await menu.getByRole("option", { name: "Unlock Keystile" }).click();
  await expectPopupOpened(keystile);

  await keystile.unlock();
  await menu.getByText(READER.username).click();
  await expectFilled(page);
});

test("an open menu outlives the worker", async ({ keystile, web }) => {
  await keystile.addLogin(READER);
  const page = await openSite(keystile, web, signIn());
  await page.click("#username");
  const menu = await menuOf(page);
  await keystile.stopWorker();
  await menu.getByRole("option").click();
  await expectFilled(page);
});

test("there is no menu without a login, or on a quiet site", async ({ keystile, web }) => {
  const page = await openSite(keystile, web, signIn());
  const messages = await tapMessages(page);
  await page.click("#username");
  expect(await messages.reply("page.offer")).toBeNull();

  const { id } = await keystile.addLogin(READER);
  await keystile.send("settings.update", { changes: { quietSites: [SHOP] } });
  const asked = (await messages.sent("page.offer")).length;
  await page.locator("#password").focus();
  expect(await messages.reply("page.offer", asked + 1)).toBeNull();
  expect(page.frames()).toHaveLength(1);
  expect(await keystile.send("tab.fill", { tabId: await keystile.tabIdOf(page), id })).toEqual({
    filled: true,
  });
});

test("shows odd names as text, scrolls a long list, and stays on screen", async ({ keystile, web }) => {
  const names = ["<img src=x onerror=alert(1)>", "مستخدم‮@example", "long".repeat(500), ..."abcdefg"];
  await keystile.send("logins.addMany", {
    logins: names.map((username, index) => ({
      ...READER,
      formActionOrigin: "",
      username,
      title: username,
      timeLastUsed: 99 - index,
    })),
  });
  const page = await openSite(keystile, web, `<div style="height:1500px"></div>${signIn()}`);
  await page.click("#username");
  const menu = await menuOf(page);
  await expect(menu.getByRole("option").first()).toContainText(names[0]);
  await expectNoOverflow(menu);
  await expectAccessible(menu);
  const [frame, field] = [
    await (await menu.frameElement()).boundingBox(),
    await page.locator("#username").boundingBox(),
  ];
  expect(frame.y).toBeGreaterThan(0);
  expect(frame.y + frame.height).toBeLessThanOrEqual(field.y);

  await page.keyboard.press("ArrowUp");
  await expect(menu.getByRole("option").last()).toBeInViewport({ ratio: 0.9 });
  await enterInMenu(page);
  await expectFilled(page, { ...READER, username: "g" });
});

const LATER_FOCUS = { "the page's own field": 0, "another frame": 2 };

for (const [name, index] of Object.entries(LATER_FOCUS)) {
  test(`a frame's menu that comes after the focus has left is not drawn at ${name}`, async ({
    keystile,
    web,
  }) => {
    await keystile.addLogin(READER);
    const search = `<input type="search">`;
    const frames = [serveSite(web, signIn()), serveSite(web, search, "https://search.example/")];
    const html = search + frames.map((address) => `<iframe width="700" src="${address}"></iframe>`).join("");
    const page = await openSite(keystile, web, html, "https://news.example/");
    const [inPage, inFrame] = [await tapMessages(page), await tapMessages(page.frames()[1])];
    await inFrame.run(() => {
      const send = chrome.runtime.sendMessage;
      const held = new Promise((resolve) => (globalThis.letGo = resolve));
      chrome.runtime.sendMessage = async (request) => {
        if (request.type !== "page.steerMenu") return send(request);
        globalThis.isHeld = true;
        return held.then(() => send(request));
      };
    });
    await page.frames()[1].click("#username");
    await expect.poll(() => inFrame.run(() => globalThis.isHeld)).toBe(true);
    await page.frames()[index].click("input");
    await inFrame.run(() => globalThis.letGo());
    await inPage.reply("page.closeMenu");
    await expectMenuClosed(page);
  });
}
