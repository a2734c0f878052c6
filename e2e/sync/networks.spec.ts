// An extension's `fetch` is not Node's: it hides redirects, and the browser has its own ideas about a 401.
import { existsSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { startProxy } from "../../harness/proxy.ts";
import { startTlsProxy, startWebDav } from "../../harness/webdav.ts";
import { expect, PRIMARY_PASSWORD, test as base } from "../support/fixtures.ts";

const STORAGE = "https://storage.example";

const test = base.extend({
  async started({}, use) {
    const servers = [];
    await use(async (starting) => servers[servers.push(await starting) - 1]);
    for (const server of servers.reverse()) await server.close();
  },
});

/** Both start the folder at once, write at once, and one changes the primary password. */
async function expectInStep(devices, server) {
  const [a, b] = devices;
  const atOnce = (act) => Promise.all(devices.map(act));
  await atOnce((device) => device.send("sync.connect", { server, primaryPassword: PRIMARY_PASSWORD }));
  await atOnce((device, index) => device.addLogin({ origin: `https://${index}.example`, password: "own" }));
  await atOnce((device) => device.send("sync.now"));
  await b.send("vault.changePassword", { password: PRIMARY_PASSWORD, newPassword: "a later password" });
  await a.stopWorker();
  for (const device of [b, a, b]) await device.send("sync.now");
  expect(await a.allLogins()).toHaveLength(2);
  expect(await b.allLogins()).toEqual(await a.allLogins());
  expect((await a.send("sync.status")).passwordAdoptedAt).not.toBeNull();
}

test("both browsers sync with Digest on Apache, behind nginx with TLS", async ({
  launchKeystile,
  firefox,
  started,
}) => {
  const apache = await started(startWebDav("apache with Digest"));
  const proxy = await started(startTlsProxy(apache));
  const chromium = await launchKeystile({ args: [`--ignore-certificate-errors-spki-list=${proxy.keyHash}`] });
  await chromium.createVault();
  await expectInStep([chromium, firefox], proxy.server("not yet/thère"));

  const connecting = {
    server: { ...proxy.server(), password: "wrong" },
    primaryPassword: "a later password",
  };
  for (const device of [chromium, firefox])
    expect(await device.request("sync.connect", connecting)).toMatchObject({
      error: { code: "SyncLoginRefused" },
    });
});

test("both browsers sync where MOVE answers 502 and downloads come from a storage host", async ({
  keystile,
  firefox,
  web,
  started,
}) => {
  const nginx = await started(startWebDav("nginx"));
  const proxy = await started(startProxy(nginx));
  proxy.answer = ({ method, url }) => {
    if (method === "MOVE") return [502];
    if (method === "GET") return [302, { location: `${STORAGE}/${basename(url)}?signature=1` }];
  };
  web.serve(`${STORAGE}/*`, ({ url }) => {
    const path = join(nginx.path(), new URL(url).pathname);
    return existsSync(path) ? { body: readFileSync(path) } : { status: 404 };
  });
  await keystile.context.addCookies([
    { name: "visitor", value: "1", url: STORAGE, sameSite: "None", secure: true },
  ]);
  await expectInStep([keystile, firefox], proxy.server());

  const headers = web.requests.filter(({ url }) => url.startsWith(STORAGE)).map((request) => request.headers);
  expect(new Set(headers.map((sent) => sent["user-agent"])).size).toBe(2);
  expect(headers.filter(({ authorization, cookie, referer }) => authorization || cookie || referer)).toEqual(
    [],
  );
});
