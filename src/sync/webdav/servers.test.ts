import { readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import tls from "node:tls";
import { expect, onTestFinished, test, vi } from "vitest";
import { startProxy } from "../../../harness/proxy.ts";
import { startTlsProxy, startWebDav, WEBDAV_SERVERS } from "../../../harness/webdav.ts";
import { attachment, note } from "../../record/testing/items.ts";
import { utf8 } from "../../vault/crypto/cipher.ts";
import { Syncer } from "../syncer.ts";
import { PASSWORD, settle, withVault } from "../testing/devices.ts";
import { WebDav } from "./webdav.ts";

vi.mock("hash-wasm", () => import("../testing/quick-argon2.ts"));

/** `SYNC_RACES=100` runs more. */
const RACES = Number(process.env.SYNC_RACES ?? 4);
const FOLDER = "not yet/thère";

async function started(starting) {
  const server = await starting;
  onTestFinished(() => server.close());
  return server;
}

async function behindTls(dav) {
  const proxy = await started(startTlsProxy(dav));
  const { connect } = tls;
  const trusting = vi.spyOn(tls, "connect");
  trusting.mockImplementation((options) => connect({ ...options, ca: proxy.certificate }));
  onTestFinished(() => trusting.mockRestore());
  return proxy;
}

async function withoutMove(dav) {
  const proxy = await started(startProxy(dav));
  proxy.answer = ({ method }) => method === "MOVE" && [502];
  return proxy;
}

const ROUTES = {
  directly: (dav) => dav,
  "behind nginx with TLS": behindTls,
  "with MOVE refused": withoutMove,
};
/** How a server signs in does not bear on how it renames. */
const CASES = WEBDAV_SERVERS.flatMap((kind) =>
  (kind.includes("Digest") ? ["directly"] : Object.keys(ROUTES)).map((route) => [kind, route]),
);

async function device() {
  const made = await withVault();
  made.syncer = new Syncer(made.vault);
  return made;
}

test.for(CASES)(
  "two writers lose no update on %s, reached %s",
  { timeout: RACES * 30_000 },
  async ([kind, route]) => {
    const dav = await started(startWebDav(kind));
    const server = (await ROUTES[route](dav)).server(FOLDER);
    const devices = [await device(), await device()];
    const [a, b] = devices;
    const atOnce = (act) => Promise.all(devices.map((one, index) => act(one, "ab"[index])));
    const fetching = vi.spyOn(globalThis, "fetch");
    onTestFinished(() => fetching.mockRestore());

    const { id } = await a.add();
    await atOnce(({ syncer }) => syncer.connect(server, PASSWORD));
    await settle(a, b);
    let password = PASSWORD;
    for (let race = 0; race < RACES; race++) {
      // Every other time they also race for the one name that a new key must have.
      const isForKey = race % 2 === 1;
      b.time = a.time + 60_000;
      await atOnce(async (one, name) => {
        await one.add({ origin: `https://${name}${race}.example` });
        await one.logins.touch(id);
        if (isForKey) await one.vault.changePassword(password, `${name} ${race}`);
      });
      await atOnce((one) => one.sync());
      if (!isForKey) continue;
      await settle(a, b);
      password = `b ${race}`;
    }
    const scan = attachment("scan.txt", "a scan");
    await a.items.add(note({ attachments: [scan] }));
    await settle(a, b);
    for (const text of ["first", "second"]) await a.syncer.writeCopy("copy.kdbx", utf8(text));

    const newcomer = await device();
    await newcomer.syncer.connect(server, password);
    await newcomer.sync();
    for (const one of [a, b, newcomer]) {
      expect(await one.all()).toHaveLength(1 + 2 * RACES);
      expect((await one.logins.get(id)).timesUsed).toBe(2 * RACES);
      expect(await one.vault.files.read(scan.digest)).toEqual(utf8("a scan"));
      await one.vault.checkPassword(password);
    }
    expect(await b.syncer.readCopy("copy.kdbx", 100)).toEqual(utf8("second"));
    expect(readdirSync(dav.path(FOLDER)).filter((name) => name.endsWith(".key"))).toHaveLength(1);
    const hasVoted = fetching.mock.calls.some(([url]) => url.endsWith(".vote"));
    expect(hasVoted).toBe(route === "with MOVE refused");
  },
);

test("Apache sees one Basic attempt ever, and a wrong Digest password is named", async () => {
  const dav = await started(startWebDav("apache with Digest"));
  const a = await device();
  await a.syncer.connect(dav.server(), PASSWORD);
  await new Syncer(a.vault).sync();
  await new Syncer(a.vault).writeCopy("copy.kdbx", utf8("a copy"));
  expect(dav.errorLog().match(/wrong authentication scheme/g)).toHaveLength(1);
  await expect(new WebDav({ ...dav.server(), password: "wrong" }).list()).rejects.toMatchObject({
    code: "SyncLoginRefused",
  });
});

test("an index page that keeps Apache from listing the folder is named", async () => {
  const dav = await started(startWebDav("apache"));
  const folder = new WebDav(dav.server());
  await folder.put("a.data", utf8("text"));
  writeFileSync(join(dav.path(), "index.html"), "<h1>Files</h1>");
  await expect(folder.list()).rejects.toMatchObject({ code: "SyncIndexPage" });
});
