import { ACCOUNT, basic, digest, newOrigin, startProxy } from "../http-auth/servers.ts";
import { AUTH_PAGE, expectLogins, RIGHT, saveLogin } from "../http-auth/support.ts";
import { until } from "../../harness/firefox.ts";
import { expect, test } from "../support/fixtures.ts";

const visit = (firefox, url) =>
  firefox.control.evaluate(async (url) => (await chrome.tabs.create({ url })).id, url);

const showing = (page, text) =>
  until(() => page.evaluate((text) => document.body.innerText.includes(text), text), text);

async function expectWelcome(firefox, origin) {
  await showing(await firefox.pageAt(origin), "Welcome");
}

async function typeLogin(window) {
  await showing(window, "Save this login");
  await window.type("input:not([type])", ACCOUNT.username);
  await window.type("input[type=password]", ACCOUNT.password);
  await window.evaluate(() => document.querySelector("form").requestSubmit());
}

test("Basic with a non-ASCII realm, and Digest, are answered from a suspended page", async ({
  firefox,
  web,
}) => {
  const sites = [
    [newOrigin(), "Büro – 管理", basic({ realm: "Büro – 管理" })],
    [newOrigin("http"), "Staff", digest({ staleNonces: 1 })],
  ];
  for (const [origin, httpRealm, route] of sites) {
    const { id } = await saveLogin(firefox, origin, { httpRealm });
    await firefox.stopWorker();
    await visit(firefox, web.serve(origin, route));
    await expectWelcome(firefox, origin);
    await expect.poll(() => firefox.send("logins.get", { id })).toMatchObject({ timesUsed: 1 });
  }
  expect(sites.map(([, , route]) => route.tries)).toEqual([[RIGHT], ["stale", "right"]]);
});

test("a stale password is sent once, and closing the window cancels", async ({ firefox, web }) => {
  const [origin, route] = [newOrigin(), basic()];
  await saveLogin(firefox, origin, { password: "stale" });
  const tabId = await visit(firefox, web.serve(origin, route));
  const window = await firefox.pageAt(AUTH_PAGE);
  await showing(window, "rejected your saved login");
  await window.close();
  // Firefox abandons a cancelled request, where Chromium shows the server's 401 page.
  await until(() =>
    firefox.control.evaluate(async (id) => (await chrome.tabs.get(id)).status === "complete", tabId),
  );
  expect(route.tries).toEqual(["reader:stale"]);
});

for (const isSuspended of [false, true]) {
  test(`a typed login is saved${isSuspended ? " though the page was suspended meanwhile" : ""}`, async ({
    firefox,
    web,
  }) => {
    const origin = newOrigin();
    await visit(firefox, web.serve(origin, basic()));
    const window = await firefox.pageAt(AUTH_PAGE);
    await showing(window, "Staff");
    if (isSuspended) await firefox.stopWorker();
    await typeLogin(window);
    await expectWelcome(firefox, origin);
    await expectLogins(firefox, [{ origin, httpRealm: "Staff", ...ACCOUNT, timesUsed: 1 }]);
  });
}

test("a page's own fetch is answered, and Keystile's is not", async ({ firefox, web }) => {
  const [origin, route] = [newOrigin(), basic()];
  await saveLogin(firefox, origin);
  const url = web.serve(`${origin}/data`, route);
  const page = await firefox.open(web.serve(origin, "Home"));
  const status = async (url) => (await fetch(url, { credentials: "include" })).status;
  await expect(firefox.control.evaluate(status, url)).rejects.toThrow("NetworkError");
  const anonymousStatus = async (url) => (await fetch(url, { credentials: "omit" })).status;
  expect(await firefox.control.evaluate(anonymousStatus, url)).toBe(401);
  expect(route.tries).toEqual([]);
  expect(await page.evaluate(status, url)).toBe(200);
});

test("a proxy's challenge is answered", async ({ firefox, web }) => {
  const proxy = await startProxy(web, ACCOUNT);
  try {
    await saveLogin(firefox, `moz-proxy://127.0.0.1:${proxy.port}`, { httpRealm: "Gateway" });
    await firefox.privileged((port) => {
      Services.prefs.setStringPref("network.proxy.http", "127.0.0.1");
      Services.prefs.setIntPref("network.proxy.http_port", port);
      Services.prefs.setIntPref("network.proxy.type", 1);
    }, proxy.port);
    const origin = newOrigin("http");
    await visit(firefox, web.serve(origin, "Welcome"));
    await expectWelcome(firefox, origin);
    expect(new Set(proxy.tries)).toEqual(new Set([RIGHT]));
    await expectLogins(firefox, [{ timesUsed: 1 }]);
  } finally {
    await firefox.privileged(() => Services.prefs.setIntPref("network.proxy.type", 0));
    proxy.close();
  }
});
