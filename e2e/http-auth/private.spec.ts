import { openTab, showing, testInBothAlone } from "../support/either-browser.ts";
import { expect } from "../support/fixtures.ts";
import { ACCOUNT, basic, newOrigin } from "./servers.ts";
import { AUTH_PAGE, countWindows, expectLogins, RIGHT, saveLogin, submitLogin } from "./support.ts";

testInBothAlone("a private window is signed in, and leaves only what the user saves", async (driver, web) => {
  const windowIds = [];
  const visit = async (origin) => {
    const route = basic();
    windowIds.push(await driver.openPrivateWindow(web.serve(origin, route)));
    return route;
  };
  const signedIn = async (route) => {
    await expect.poll(() => route.tries).toEqual([RIGHT]);
    await expect.poll(() => countWindows(driver)).toBe(0);
  };
  const [known, unsaved, saved] = [newOrigin(), newOrigin(), newOrigin()];

  const login = await saveLogin(driver, known);
  await signedIn(await visit(known));

  const unsavedRoute = await visit(unsaved);
  await submitLogin(await driver.pageAt(AUTH_PAGE));
  await signedIn(unsavedRoute);
  expect(await driver.allLogins()).toEqual([login]);

  const savedRoute = await visit(saved);
  const window = await driver.pageAt(AUTH_PAGE);
  await showing(window, "private window");
  await window.evaluate(() => document.querySelector("[type=checkbox]").click());
  await submitLogin(window);
  await signedIn(savedRoute);
  expect(await driver.allLogins()).toContainEqual(expect.objectContaining({ origin: saved, ...ACCOUNT }));

  await driver.control.evaluate((ids) => Promise.all(ids.map((id) => chrome.windows.remove(id))), windowIds);
  const session = () =>
    driver.control.evaluate(async () => JSON.stringify(await chrome.storage.session.get()));
  await expect.poll(session).not.toContain("site-");

  await driver.send("logins.remove", { id: (await driver.allLogins()).find(({ id }) => id !== login.id).id });
  await openTab(driver, known);
  await expectLogins(driver, [{ timesUsed: 1 }]);
});
