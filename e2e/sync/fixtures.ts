import { randomUUID } from "node:crypto";
import { PRIMARY_PASSWORD, test as base } from "../support/fixtures.ts";
import { startWebDav } from "../../harness/webdav.ts";
import { startProxy } from "../../harness/proxy.ts";

export const test = base.extend({
  apache: [
    async ({}, use) => {
      const dav = await startWebDav("apache");
      await use(dav);
      await dav.close();
    },
    { scope: "worker" },
  ],

  /** A folder of the test's own on Apache, behind a proxy. */
  async folder({ apache }, use) {
    const proxy = await startProxy(apache);
    const name = randomUUID();
    const server = proxy.server(name);
    const connect = (device, primaryPassword = PRIMARY_PASSWORD) =>
      device.send("sync.connect", { server, primaryPassword });
    await use({ proxy, server, path: apache.path(name), connect });
    proxy.close();
  },
});
