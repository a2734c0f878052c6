import { randomBytes } from "node:crypto";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, PRIMARY_PASSWORD, test } from "../support/fixtures.ts";
import { startWebDav } from "../../harness/webdav.ts";

const syncAll = (...devices) => Promise.all(devices.map((device) => device.send("sync.now")));

// src/sync/webdav/servers.test.ts races two writers on every server.
for (const kind of ["apache", "rclone"]) {
  test(`two browsers sync through ${kind}`, async ({ keystile: a, launchKeystile }) => {
    const dav = await startWebDav(kind);
    const folder = "not yet/thère";
    const connecting = { server: dav.server(folder), primaryPassword: PRIMARY_PASSWORD };
    const b = await launchKeystile();
    const settle = async () => {
      for (const device of [a, b, a]) await device.send("sync.now");
      expect(await b.allLogins()).toEqual(await a.allLogins());
    };
    try {
      const { id } = await a.addLogin({
        origin: "https://shop.example",
        username: "reader",
        password: "first secret",
      });

      await test.step("both start the same missing folder at once, one from a new install", async () => {
        const [first, second] = await Promise.all(
          [a, b].map((device) => device.send("sync.connect", connecting)),
        );
        expect(first).toEqual({ passwordChanged: false });
        expect(second.recoveryKey).toMatch(/^\w{4}(-\w{4}){7}$/);
        await settle();
        expect(await b.send("logins.get", { id })).toMatchObject({ password: "first secret" });
      });

      await test.step("racing writes all arrive", async () => {
        for (let race = 0; race < 6; race++) {
          for (const [name, device] of Object.entries({ a, b })) {
            await device.addLogin({ origin: `https://${name}${race}.example`, password: "own" });
            await device.addLogin({ origin: `https://both${race}.example`, password: "same", timesUsed: 1 });
            await device.send("logins.update", { id, changes: { password: `${name} ${race}` } });
          }
          await syncAll(a, b);
        }
        await settle();
        const logins = await a.allLogins();
        expect(logins).toHaveLength(1 + 6 * 3);
        expect(
          logins.filter(({ password }) => password === "same").map(({ timesUsed }) => timesUsed),
        ).toEqual(Array(6).fill(2));
        const { password, history } = await b.send("logins.get", { id });
        expect(password).toBe("b 5");
        expect(history).toHaveLength(12);
      });

      await test.step("an item arrives with its attachment", async () => {
        const data = randomBytes(300_000).toString("base64");
        const { attachments } = await a.send("items.add", {
          item: { kind: "note", attachments: [{ name: "scan", data }] },
        });
        await settle();
        expect(await b.send("attachments.read", attachments[0])).toBe(data);
      });

      // What follows asks nothing new of a server.
      if (kind !== "apache") return;

      await test.step("a deletion lands in the other's trash", async () => {
        await b.send("logins.remove", { id });
        await b.send("sync.now");
        await a.send("sync.now");
        expect(await a.request("logins.get", { id })).toMatchObject({ error: { code: "NoSuchLogin" } });
        expect(await a.send("trash.list")).toMatchObject([{ id }]);
      });

      await test.step("a new primary password reaches the other, and the old one cannot join", async () => {
        await b.send("vault.changePassword", { password: PRIMARY_PASSWORD, newPassword: "a later password" });
        await b.send("sync.now");
        await settle();
        await a.send("vault.lock");
        await a.unlock("a later password");
        await a.send("sync.disconnect");
        expect(await a.request("sync.connect", connecting)).toMatchObject({
          error: { code: "WrongPassword" },
        });
        expect(await a.allLogins()).toHaveLength(18);
      });

      await test.step("the server holds a few files and no plain text", () => {
        const names = readdirSync(dav.path(folder));
        expect(names.filter((name) => name.endsWith(".key"))).toEqual(["keystile-2.key"]);
        expect(names.length).toBeLessThanOrEqual(5);
        const stored = names.map((name) => readFileSync(join(dav.path(folder), name), "latin1")).join();
        expect(stored).not.toMatch(/\.example|reader|first secret|hostname/);
      });

      await test.step("a wrong server password is named", async () => {
        const server = { ...connecting.server, password: "wrong" };
        expect(await a.request("sync.connect", { ...connecting, server })).toMatchObject({
          error: { code: "SyncLoginRefused" },
        });
      });
    } finally {
      await dav.close();
    }
  });
}
