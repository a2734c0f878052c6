import { expect, test } from "../support/fixtures.ts";
import { ACCOUNT, basic, digest, newOrigin, startProxy } from "./servers.ts";
import {
  AUTH_PAGE,
  authWindows,
  expectHeading,
  expectLogins,
  expectNoWindow,
  RIGHT,
  saveLogin,
  typeLogin,
  visit,
} from "./support.ts";

const FETCH_SIX = `<h1></h1><script>
  Promise.all([1, 2, 3, 4, 5, 6].map(async (n) => (await fetch("/part" + n)).status))
    .then((statuses) => (document.querySelector("h1").textContent = [...new Set(statuses)].join()));
</script>`;

test("the one match answers Basic from a stopped worker, and counts one use", async ({ keystile, web }) => {
  const [origin, route] = [newOrigin(), basic({ realm: "Büro – 管理" })];
  await saveLogin(keystile, origin, { httpRealm: "Büro – 管理" });
  await saveLogin(keystile, origin, { httpRealm: "büro – 管理", username: "second" });
  await keystile.stopWorker();

  await expectHeading(await visit(keystile, web.serve(origin, route)), "Welcome");
  expect(route.tries).toEqual([RIGHT]);
  await expect
    .poll(async () => (await keystile.allLogins()).map((login) => login.timesUsed).sort())
    .toEqual([0, 1]);
  expect(authWindows(keystile)).toEqual([]);
});

test("Digest is answered, and a stale nonce is not taken for a wrong password", async ({ keystile, web }) => {
  const [origin, route] = [newOrigin(), digest({ staleNonces: 1 })];
  await saveLogin(keystile, origin);
  await expectHeading(await visit(keystile, web.serve(origin, route)), "Welcome");
  expect(route.tries).toEqual(["stale", "right"]);
  await expectLogins(keystile, [{ timesUsed: 1 }]);
});

test("a tab that Keystile itself opens is answered, with a login for that path", async ({
  keystile,
  web,
}) => {
  const origin = newOrigin();
  await saveLogin(keystile, origin, { url: `${origin}/admin/`, rule: "prefix" });
  await keystile.control.evaluate(
    (url) => chrome.tabs.create({ url }),
    web.serve(`${origin}/admin/users`, basic()),
  );
  await expectHeading(await keystile.pageAt(origin), "Welcome");
});

test("logins for another realm, port, subdomain, path or a form are not sent or offered", async ({
  keystile,
  web,
}) => {
  const [origin, route] = [newOrigin(), basic()];
  await saveLogin(keystile, origin, { httpRealm: "staff" });
  await saveLogin(keystile, `${origin}:8443`);
  await saveLogin(keystile, origin.replace("//", "//www."));
  await saveLogin(keystile, origin, { username: "elsewhere", url: `${origin}/admin/`, rule: "prefix" });
  await keystile.addLogin({ origin, ...ACCOUNT });
  await visit(keystile, web.serve(origin, route));

  const window = await keystile.pageAt(AUTH_PAGE);
  await expect(window.getByLabel("Username")).toBeFocused();
  await expect(window.getByRole("listitem")).toHaveCount(0);
  expect(route.tries).toEqual([]);
});

test("a stale password is sent once, across reloads and a stopped worker, until it is edited", async ({
  keystile,
  web,
}) => {
  const [origin, route] = [newOrigin(), basic()];
  const { id } = await saveLogin(keystile, origin, { password: "stale" });
  web.serve(origin, route);
  for (const stopsWorker of [false, true, false]) {
    const page = await visit(keystile, origin);
    const window = await keystile.pageAt(AUTH_PAGE);
    await expect(window.getByRole("alert")).toContainText("rejected your saved login");
    await window.close();
    await expectHeading(page, "Denied");
    if (stopsWorker) await keystile.stopWorker();
  }
  expect(route.tries).toEqual(["reader:stale"]);
  await expectLogins(keystile, [{ timesUsed: 0 }]);

  await keystile.send("logins.update", { id, changes: { password: ACCOUNT.password } });
  await expectHeading(await visit(keystile, origin), "Welcome");
});

test("a worker stopped while the server decides does not send the password again", async ({
  keystile,
  web,
}) => {
  const [origin, route] = [newOrigin(), digest()];
  await saveLogin(keystile, origin, { password: "stale" });
  web.serve(origin, async (request) => {
    if (request.headers.authorization) await keystile.stopWorker();
    return route(request);
  });
  await visit(keystile, origin);
  await expect((await keystile.pageAt(AUTH_PAGE)).getByRole("alert")).toContainText("rejected");
  expect(route.tries).toEqual(["wrong"]);
});

test("a server that changes its realm each time cannot make a login for any realm loop", async ({
  keystile,
  web,
}) => {
  let realms = 0;
  const [origin, route] = [newOrigin(), basic({ realm: () => `Realm ${++realms}` })];
  await saveLogin(keystile, origin, { httpRealm: "", password: "stale" });
  await visit(keystile, web.serve(origin, route));
  await keystile.pageAt(AUTH_PAGE);
  expect(route.tries).toEqual(["reader:stale"]);
});

test("parallel requests share one try of a stale password, and one window", async ({ keystile, web }) => {
  const [origin, route] = [newOrigin(), basic()];
  await saveLogin(keystile, origin, { password: "stale" });
  web.serve(`${origin}/*`, route);
  // Locked until all six are waiting, since the browser itself lends a password on trial to a latecomer.
  await keystile.send("vault.lock");
  const page = await visit(keystile, web.serve(origin, FETCH_SIX));
  const window = await keystile.pageAt(AUTH_PAGE);
  const waiting = async () => (await chrome.storage.session.get())["auth-sign-ins"]?.[0]?.state.waiting;
  await expect.poll(() => keystile.control.evaluate(waiting)).toHaveLength(6);
  await keystile.unlock();
  await expect(window.getByLabel("Password", { exact: true })).toBeFocused();
  expect(authWindows(keystile)).toHaveLength(1);

  await typeLogin(window);
  await expectHeading(page, "200");
  expect(route.tries.filter((pair) => pair !== RIGHT)).toEqual(["reader:stale"]);
  await expectNoWindow(keystile);
  await expectLogins(keystile, [{ ...ACCOUNT, timesUsed: 1, history: [{ password: "stale" }] }]);
});

test("another origin's picture, frame or fetch gets neither a password nor a window", async ({
  keystile,
  web,
}) => {
  const [origin, embedder, route] = [newOrigin(), newOrigin(), basic()];
  await saveLogin(keystile, origin);
  web.serve(`${origin}/*`, route);
  web.serve(`${origin}/public`, `<img src="/own-picture"><iframe src="/own-frame"></iframe>`);
  web.serve(
    embedder,
    `<img src="${origin}/picture"><iframe src="${origin}/frame"></iframe><iframe src="${origin}/public"></iframe>
    <script>fetch("${origin}/data", { mode: "no-cors", credentials: "include" })</script>`,
  );
  await visit(keystile, embedder);
  await expect.poll(() => web.requests.filter(({ url }) => url.startsWith(origin)).length).toBe(6);

  // Challenges are taken in order, so those above have been dealt with once this one has.
  const later = newOrigin();
  await saveLogin(keystile, later);
  await expectHeading(await visit(keystile, web.serve(later, basic())), "Welcome");
  expect(route.tries).toEqual([]);
  expect(authWindows(keystile)).toEqual([]);
});

test("a site's own frame and its service worker are answered", async ({ keystile, web }) => {
  const [framed, served] = [newOrigin(), newOrigin()];
  for (const origin of [framed, served]) {
    await saveLogin(keystile, origin);
    web.serve(`${origin}/private`, basic());
  }
  const page = await visit(keystile, web.serve(framed, `<iframe src="/private"></iframe>`));
  await expectHeading(page.frameLocator("iframe"), "Welcome");

  web.serve(`${served}/worker.js`, {
    headers: { "content-type": "text/javascript" },
    body: "onfetch = (event) => event.respondWith(fetch(event.request))",
  });
  await page.goto(web.serve(served, "Home"));
  await page.evaluate(async () => {
    await navigator.serviceWorker.register("/worker.js");
    await navigator.serviceWorker.ready;
  });
  await page.goto(`${served}/private`);
  await expectHeading(page, "Welcome");
});

test("Keystile's own requests get their 401 at once", async ({ keystile, web }) => {
  const [origin, route] = [newOrigin(), basic()];
  await saveLogin(keystile, origin);
  const status = async (url) => (await fetch(url, { credentials: "include" })).status;
  expect(await keystile.control.evaluate(status, web.serve(origin, route))).toBe(401);
  expect(route.tries).toEqual([]);
  expect(authWindows(keystile)).toEqual([]);
});

test("a proxy and the site behind it each get their own login, and no listener stays", async ({
  launchKeystile,
  web,
}) => {
  const gateway = { username: "work-account", password: "gateway password" };
  const proxy = await startProxy(web, gateway);
  try {
    const [origin, route] = [newOrigin(), basic({ realm: "Gateway" })];
    const keystile = await launchKeystile({ args: [`--proxy-server=127.0.0.1:${proxy.port}`] });
    await keystile.createVault();
    await saveLogin(keystile, origin, { httpRealm: "Gateway" });
    const page = await visit(keystile, web.serve(origin, route));

    const window = await keystile.pageAt(AUTH_PAGE);
    await expectHeading(window, "Your proxy asks you to sign in");
    await expect(window.getByText(`127.0.0.1:${proxy.port}`)).toBeVisible();
    await typeLogin(window, gateway);
    await expectHeading(page, "Welcome");
    await expect
      .poll(() => keystile.allLogins())
      .toContainEqual(
        expect.objectContaining({
          origin: `moz-proxy://127.0.0.1:${proxy.port}`,
          httpRealm: "Gateway",
          ...gateway,
        }),
      );
    expect(new Set(proxy.tries)).toEqual(new Set(["work-account:gateway password"]));
    expect(route.tries).toEqual([RIGHT]);

    const listening = () =>
      Object.keys(chrome.webRequest).filter((name) => chrome.webRequest[name].hasListeners?.());
    await expect.poll(() => keystile.inWorker(listening)).toEqual(["onAuthRequired"]);

    await keystile.restart();
    await keystile.unlock();
    await expectHeading(await visit(keystile, web.serve(newOrigin("http"), "<h1>Plain</h1>")), "Plain");
  } finally {
    proxy.close();
  }
});
