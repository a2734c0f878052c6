import { press, showing } from "../support/either-browser.ts";
import { expect } from "../support/fixtures.ts";
import { ACCOUNT } from "./servers.ts";

export const AUTH_PAGE = "extension/pages/http-auth/index.html";
export const RIGHT = `${ACCOUNT.username}:${ACCOUNT.password}`;

export const authWindows = (keystile) => keystile.pages().filter((page) => page.url().includes(AUTH_PAGE));

/** Starts a navigation without waiting for it, since a challenge holds it up. */
export async function visit(keystile, url) {
  const page = await keystile.context.newPage();
  page.goto(url).catch(() => undefined);
  return page;
}

export const saveLogin = (keystile, origin, fields = {}) =>
  keystile.addLogin({ origin, httpRealm: "Staff", ...ACCOUNT, ...fields });

export async function typeLogin(window, { username, password } = ACCOUNT) {
  await window.getByLabel("Username").fill(username);
  await window.getByLabel("Password", { exact: true }).fill(password);
  await closing(window, window.getByRole("button", { name: "Sign in" }).click());
}

/** An action that may close its window before the browser has acknowledged it. */
export const closing = (window, action) =>
  action.catch((error) => {
    if (!window.isClosed()) throw error;
  });

export const expectHeading = (page, text) => expect(page.getByRole("heading")).toHaveText(text);
export const expectNoWindow = (keystile) => expect.poll(() => authWindows(keystile).length).toBe(0);
export const expectLogins = (keystile, logins) =>
  expect.poll(() => keystile.allLogins()).toMatchObject(logins);

/** Keystile's open windows, asked of the browser itself, so that it works in Firefox too. */
export const countWindows = (driver) =>
  driver.control.evaluate(
    async (page) => (await chrome.tabs.query({})).filter(({ url }) => url?.includes(page)).length,
    AUTH_PAGE,
  );

/** As `typeLogin`, in either browser. */
export async function submitLogin(window, { username, password } = ACCOUNT) {
  await showing(window, "Username");
  await window.type("input:not([type])", username);
  await window.type("input[type=password]", password);
  await press(window, "Sign in");
}
