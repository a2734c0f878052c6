import { expectAccessible } from "../support/accessibility.ts";
import { openTab, press, showing, testInBoth } from "../support/either-browser.ts";
import { expect, test } from "../support/fixtures.ts";
import { basic, newOrigin } from "./servers.ts";
import { AUTH_PAGE, countWindows, RIGHT, saveLogin } from "./support.ts";

const postingTo = (url) =>
  `<form method="post" action="${url}"></form><script>document.forms[0].submit()</script>`;

const redirect = (status, location) => ({ status, headers: { location } });

async function protectedSite(driver, web) {
  const [origin, route] = [newOrigin(), basic()];
  await saveLogin(driver, origin);
  return { origin, route, url: web.serve(`${origin}/settings`, route) };
}

async function cancel(driver, window) {
  await press(window, "Cancel");
  await expect.poll(() => countWindows(driver)).toBe(0);
}

testInBoth("a form that another site submits gets no login unasked", async (driver, web) => {
  const forgeries = {
    "another site": ({ url }) => [newOrigin(), postingTo(url)],
    "a sibling subdomain": ({ origin, url }) => [origin.replace("//", "//blog."), postingTo(url)],
    "the same host without TLS": ({ origin, url }) => [origin.replace("https", "http"), postingTo(url)],
    "through the site's own redirect": ({ origin, url }) => [
      newOrigin(),
      postingTo(web.serve(`${origin}/old`, redirect(307, url))),
    ],
    "with no referrer": ({ url }) => [
      newOrigin(),
      `<meta name="referrer" content="no-referrer">${postingTo(url)}`,
    ],
    "a sandboxed page of the site": ({ origin, url }) => [
      origin,
      { headers: { "content-security-policy": "sandbox allow-forms allow-scripts" }, body: postingTo(url) },
      "may have sent",
    ],
  };
  for (const [name, forge] of Object.entries(forgeries)) {
    await test.step(name, async () => {
      const site = await protectedSite(driver, web);
      const [starter, page, named = new URL(starter).host] = forge(site);
      await openTab(driver, web.serve(starter, page));
      await expect.poll(async () => site.route.tries.length + (await countWindows(driver))).toBe(1);
      expect(site.route.tries).toEqual([]);
      const window = await driver.pageAt(AUTH_PAGE);
      await showing(window, named);
      await cancel(driver, window);
      expect(site.route.tries).toEqual([]);
    });
  }
});

testInBoth("a forged form waits for a choice of its own, whatever else is answered", async (driver, web) => {
  const { origin, route, url } = await protectedSite(driver, web);
  const posts = () =>
    web.requests.filter(({ method, headers }) => method === "POST" && headers.authorization);
  await driver.send("vault.lock");
  await openTab(driver, web.serve(newOrigin(), postingTo(url)));
  const window = await driver.pageAt(AUTH_PAGE);
  await showing(window, "Another site");
  await openTab(driver, web.serve(`${origin}/home`, route));
  await expect.poll(() => countWindows(driver)).toBe(2);

  await driver.unlock();
  await showing(await driver.pageAt(`${origin}/home`), "Welcome");
  await expect.poll(() => countWindows(driver)).toBe(1);
  expect(posts()).toEqual([]);

  await press(window, "reader");
  await expect.poll(() => posts().length).toBe(1);
});

testInBoth(
  "a link from another site, and the site's own form, are answered silently",
  async (driver, web) => {
    const linked = await protectedSite(driver, web);
    await openTab(driver, web.serve(newOrigin(), `<script>location = "${linked.url}"</script>`));
    const own = await protectedSite(driver, web);
    await openTab(driver, web.serve(own.origin, postingTo(own.url)));
    await expect.poll(() => [linked.route.tries, own.route.tries]).toEqual([[RIGHT], [RIGHT]]);
    expect(await countWindows(driver)).toBe(0);
  },
);

testInBoth(
  "once signed in, the browser sends the login with any form, as the manual says",
  async (driver, web) => {
    const { route, url } = await protectedSite(driver, web);
    await openTab(driver, url);
    await showing(await driver.pageAt(url), "Welcome");
    await driver.send("vault.lock");
    await openTab(driver, web.serve(newOrigin(), postingTo(url)));
    await expect.poll(() => route.tries).toEqual([RIGHT, RIGHT]);
  },
);

testInBoth("the site's service worker does not make a forged form its own", async (driver, web) => {
  const { origin, route, url } = await protectedSite(driver, web);
  web.serve(`${origin}/worker.js`, {
    headers: { "content-type": "text/javascript" },
    body: "onfetch = (event) => event.respondWith(fetch(event.request))",
  });
  const home = await driver.open(web.serve(origin, "Home"));
  await home.evaluate(async () => {
    await navigator.serviceWorker.register("/worker.js");
    await navigator.serviceWorker.ready;
  });
  await openTab(driver, web.serve(newOrigin(), postingTo(url)));
  await expect.poll(async () => route.tries.length + (await countWindows(driver))).toBe(1);
  expect(route.tries).toEqual([]);
  const window = await driver.pageAt(AUTH_PAGE);
  await showing(window, "Another site");
  await press(window, "reader");
  await expect.poll(() => route.tries).toEqual([RIGHT]);
});

test("a form that another site bounces back is that site's", async ({ keystile, web }) => {
  const { origin, route, url } = await protectedSite(keystile, web);
  const bouncer = web.serve(newOrigin(), redirect(307, url));
  await openTab(keystile, web.serve(origin, postingTo(bouncer)));
  await expect.poll(async () => route.tries.length + (await countWindows(keystile))).toBe(1);
  expect(route.tries).toEqual([]);
  const window = await keystile.pageAt(AUTH_PAGE);
  await expect(window.getByRole("definition").last()).toHaveText(bouncer);
  await expect(window.getByRole("button", { name: "reader" })).toBeEnabled();
  await expectAccessible(window);
});
