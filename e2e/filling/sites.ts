import { expect } from "playwright/test";

export const SHOP = "https://shop.example";
export const READER = { origin: SHOP, username: "reader@mail.example", password: "correct horse 1" };
export const WORK = { origin: SHOP, username: "work-account", password: "battery staple 2" };

/** Fields sit side by side, so that the menu of one does not lie over the next. */
export const USERNAME = `<label>Email <input id="username" name="username"></label>`;
export const PASSWORD = `<label>Password <input id="password" name="password" type="password"></label>`;
export const FIELDS = USERNAME + PASSWORD;

export const signIn = (attributes = `action="/session"`) =>
  `<form method="post" ${attributes}>${FIELDS}<button id="send">Sign in</button></form>`;

/** Is handled by script, so the document stays. */
export const STAYING = `onsubmit="event.preventDefault()"`;

export const signUp = (passwordAttributes = "") => `
  <form method="post" action="/join"><h2>Create an account</h2>
    <label>Email <input id="new-name" name="email" type="email"></label>
    <label>Password <input id="new" type="password" autocomplete="new-password" ${passwordAttributes}></label>
    <label>Confirm password <input id="again" type="password" autocomplete="new-password"></label>
    <button id="join">Sign up</button>
  </form>`;

/** Serves a page, and "Welcome" at every other address of its origin. */
export function serveSite(web, html, address = `${SHOP}/`) {
  web.serve(`${new URL(address).origin}/*`, "<!doctype html><h1>Welcome</h1>");
  return web.serve(address, typeof html === "string" ? `<!doctype html>${html}` : html);
}

export const openSite = (keystile, web, html, address) => keystile.open(serveSite(web, html, address));

export const fillTab = async (keystile, page, id, more = {}) =>
  (await keystile.send("tab.fill", { tabId: await keystile.tabIdOf(page), id, ...more })).filled;

export const contextOf = async (keystile, page) =>
  keystile.send("tab.context", { tabId: await keystile.tabIdOf(page) });

export const valuesOf = (frame) =>
  frame.evaluate(() => [...document.querySelectorAll("input")].map(({ value }) => value));

export async function expectFilled(frame, { username, password } = READER) {
  await expect(frame.locator("#password")).toHaveValue(password);
  await expect(frame.locator("#username")).toHaveValue(username);
}

export async function typeLogin(frame, { username, password } = READER) {
  await frame.locator("#username").fill(username);
  await frame.locator("#password").fill(password);
}
