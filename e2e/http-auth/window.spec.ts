import { expectAccessible, expectNoOverflow } from "../support/accessibility.ts";
import { expect, PRIMARY_PASSWORD, test } from "../support/fixtures.ts";
import { ACCOUNT, basic, newOrigin } from "./servers.ts";
import {
  AUTH_PAGE,
  authWindows,
  closing,
  expectHeading,
  expectLogins,
  expectNoWindow,
  RIGHT,
  saveLogin,
  typeLogin,
  visit,
} from "./support.ts";

async function challenge(keystile, web, route = basic(), origin = newOrigin()) {
  const page = await visit(keystile, web.serve(origin, route));
  const window = await keystile.pageAt(AUTH_PAGE);
  await expect(window.getByRole("term").first()).toBeVisible();
  return { origin, route, page, window };
}

async function unlockIn(window) {
  await window.getByLabel("Primary password").fill(PRIMARY_PASSWORD);
  await closing(window, window.keyboard.press("Enter"));
}

test("a typed login is saved only once the server has accepted it", async ({ keystile, web }) => {
  const { origin, route, page, window } = await challenge(keystile, web, basic({ realm: "Büro – 管理" }));
  await expect(window.getByRole("definition")).toHaveText([origin, "Büro – 管理"]);
  await typeLogin(window, { username: "reader", password: "mistyped" });
  await expect(window.getByRole("alert")).toContainText("rejected that username and password");
  await expectAccessible(window);

  let decide;
  route.beforeVerdict = () => new Promise((resolve) => (decide = resolve));
  await typeLogin(window);
  await expect.poll(() => route.tries).toEqual(["reader:mistyped", RIGHT]);
  expect(await keystile.allLogins()).toEqual([]);
  route.beforeVerdict = undefined;
  decide();
  await expectHeading(page, "Welcome");
  await expectLogins(keystile, [
    { origin, httpRealm: "Büro – 管理", formActionOrigin: null, ...ACCOUNT, timesUsed: 1 },
  ]);
  await expectNoWindow(keystile);
});

test("a login that is answered with 403 does not replace the saved one", async ({ keystile, web }) => {
  const origin = newOrigin();
  await saveLogin(keystile, origin);
  await saveLogin(keystile, origin, { username: "second" });
  const { window } = await challenge(keystile, web, basic({ refusal: { status: 403, body: "No" } }), origin);
  await typeLogin(window, { username: "reader", password: "mistyped" });
  await expect(window.getByRole("alert")).toContainText("has not saved it");
  await expectLogins(keystile, [{ password: ACCOUNT.password }, { password: ACCOUNT.password }]);
  await closing(window, window.getByRole("button", { name: "Close" }).click());
  await expectNoWindow(keystile);
});

test("where the status cannot tell, a typed login is saved only if the user says that it worked", async ({
  keystile,
  web,
}) => {
  const origin = newOrigin();
  const refusal = { status: 302, headers: { location: web.serve(`${origin}/denied`, "<h1>Denied</h1>") } };
  const typo = await challenge(keystile, web, basic({ refusal }), origin);
  await typeLogin(typo.window, { username: "reader", password: "mistyped" });
  await expect(typo.window.getByText("has not saved it")).toBeVisible();
  await closing(typo.window, typo.window.getByRole("button", { name: "Close" }).click());
  await expectNoWindow(keystile);
  expect(await keystile.allLogins()).toEqual([]);

  const { window } = await challenge(keystile, web, basic({ page: { status: 403, body: "No listing" } }));
  await typeLogin(window);
  await closing(window, window.getByRole("button", { name: "It worked" }).click());
  await expectLogins(keystile, [ACCOUNT]);
  await expectNoWindow(keystile);
});

test("an imported login of the host is found by searching, and no other host's", async ({
  keystile,
  web,
}) => {
  const origin = newOrigin();
  await keystile.addLogin({ origin, ...ACCOUNT, title: "Storage" });
  await keystile.addLogin({ origin, username: "guest", password: "other" });
  await keystile.addLogin({ origin: newOrigin(), ...ACCOUNT, title: "Storage elsewhere" });
  const { page, window, route } = await challenge(keystile, web, basic(), origin);
  await window.getByRole("button", { name: "Search this host" }).click();
  await window.getByRole("searchbox").fill("stor");
  await expect(window.getByRole("listitem")).toHaveText([/reader.*Storage$/]);
  await expectAccessible(window);
  expect(route.tries).toEqual([]);
  await closing(window, window.getByRole("button", { name: "reader" }).click());
  await expectHeading(page, "Welcome");
});

test("a login that asks for the primary password is sent only after it", async ({ keystile, web }) => {
  const origin = newOrigin();
  const { id } = await saveLogin(keystile, origin, { reprompt: true });
  const { page, window, route } = await challenge(keystile, web, basic(), origin);
  const promptId = new URL(window.url()).hash.slice(1);
  expect((await keystile.request("auth.answer", { promptId, answer: { loginId: id } })).error.code).toBe(
    "PasswordNeeded",
  );
  await window.getByRole("button", { name: "reader" }).click();
  expect(route.tries).toEqual([]);
  await unlockIn(window);
  await expectHeading(page, "Welcome");
});

test("nothing is saved when the box is unticked, or on a never-save site", async ({ keystile, web }) => {
  const never = newOrigin();
  await keystile.send("settings.update", { changes: { neverSave: [never] } });
  for (const origin of [newOrigin(), never]) {
    const { page, window } = await challenge(keystile, web, basic(), origin);
    if (origin === never) await expect(window.getByRole("checkbox")).toHaveCount(0);
    else await window.getByLabel("Save this login").uncheck();
    await typeLogin(window);
    await expectHeading(page, "Welcome");
    await expectNoWindow(keystile);
  }
  expect(await keystile.allLogins()).toEqual([]);
});

test("one of several logins is chosen by keyboard, for every tab that waits", async ({ keystile, web }) => {
  const origin = newOrigin("http");
  const realm = `<img src=x> مرحبا ${"W".repeat(400)}`;
  await saveLogin(keystile, origin, { httpRealm: realm, timeLastUsed: 2 });
  await saveLogin(keystile, origin, {
    httpRealm: realm,
    username: `<b>שלום${"W".repeat(400)}`,
    timeLastUsed: 1,
  });
  const { route, page, window } = await challenge(keystile, web, basic({ realm }), origin);
  const second = await visit(keystile, web.serve(`${origin}/second`, route));
  await expect.poll(() => web.requests.length).toBe(2);
  await window.setViewportSize({ width: 440, height: 590 });
  await expect(window.getByRole("definition").last()).toHaveText(realm);
  await expect(window.getByText("not encrypted")).toBeVisible();
  await expectAccessible(window);
  await expectNoOverflow(window);
  expect(authWindows(keystile)).toHaveLength(1);
  expect(route.tries).toEqual([]);

  await window.keyboard.press("Tab");
  await closing(window, window.keyboard.press("Enter"));
  for (const tab of [page, second]) await expectHeading(tab, "Welcome");
});

test("unlocking in the window sends the one match", async ({ keystile, web }) => {
  const origin = newOrigin();
  await saveLogin(keystile, origin);
  await keystile.send("vault.lock");
  const { page, window } = await challenge(keystile, web, basic(), origin);
  await expectAccessible(window);
  await unlockIn(window);
  await expectHeading(page, "Welcome");
  await expectNoWindow(keystile);
});

test("the window still unlocks, and signs in, after the worker was stopped", async ({ keystile, web }) => {
  const typed = await challenge(keystile, web);
  await keystile.stopWorker();
  await typeLogin(typed.window);
  await expectHeading(typed.page, "Welcome");
  await expectLogins(keystile, [ACCOUNT]);
  await expectNoWindow(keystile);

  const origin = newOrigin();
  await saveLogin(keystile, origin);
  await keystile.send("vault.lock");
  const locked = await challenge(keystile, web, basic(), origin);
  await keystile.stopWorker();
  await unlockIn(locked.window);
  await expectHeading(locked.page, "Welcome");
});

test("Escape cancels, and the page's later requests do not ask again", async ({ keystile, web }) => {
  const origin = newOrigin();
  web.serve(`${origin}/data`, basic());
  const page = await keystile.open(web.serve(origin, "Home"));
  const fetchStatus = () => page.evaluate(async () => (await fetch("/data")).status);
  const first = fetchStatus();
  const window = await keystile.pageAt(AUTH_PAGE);
  await expect(window.getByLabel("Username")).toBeFocused();
  await closing(window, window.keyboard.press("Escape"));
  expect([await first, await fetchStatus()]).toEqual([401, 401]);
  await expectNoWindow(keystile);

  await page.reload();
  const afterReload = fetchStatus();
  await typeLogin(await keystile.pageAt(AUTH_PAGE));
  expect(await afterReload).toBe(200);
});

test("the window closes when its tab closes or goes elsewhere", async ({ keystile, web }) => {
  await (await challenge(keystile, web)).page.close();
  await expectNoWindow(keystile);
  await (await challenge(keystile, web)).page.goto(web.serve(newOrigin(), "Elsewhere"));
  await expectNoWindow(keystile);
});

test("the browser's own prompt takes over on request, and on a quiet site", async ({ keystile, web }) => {
  const quiet = newOrigin();
  await keystile.send("settings.update", { changes: { quietSites: [quiet] } });
  const page = await keystile.context.newPage();
  // This is how a navigation ends for a driver when Chromium shows its prompt. A cancelled one shows the 401 page.
  const expectBrowserPrompt = (origin) =>
    expect(page.goto(web.serve(origin, basic()))).rejects.toThrow("ERR_INVALID_AUTH_CREDENTIALS");

  const handedOver = expectBrowserPrompt(newOrigin());
  const window = await keystile.pageAt(AUTH_PAGE);
  await closing(window, window.getByRole("button", { name: "Use the browser's prompt" }).click());
  await handedOver;
  await expectBrowserPrompt(quiet);
  await expectNoWindow(keystile);
});
