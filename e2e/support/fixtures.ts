import { test as base } from "playwright/test";
import { FirefoxKeystile } from "../../harness/firefox.ts";
import { Keystile } from "../../harness/keystile.ts";
import { checkpoint } from "./stored-state.ts";
import { startWeb } from "../../harness/web.ts";

export { expect } from "playwright/test";
export { PRIMARY_PASSWORD } from "../../harness/keystile.ts";

export const test = base.extend({
  sharedWeb: [
    async ({}, use) => {
      const web = await startWeb();
      await use(web);
      web.close();
    },
    { scope: "worker" },
  ],

  sharedKeystile: [
    async ({ sharedWeb }, use) => {
      const keystile = await Keystile.launch({ web: sharedWeb });
      await keystile.createVault();
      await use({ keystile, reset: await checkpoint(keystile) });
      await keystile.close();
    },
    { scope: "worker", timeout: 120_000 },
  ],

  sharedFirefox: [
    async ({ sharedWeb }, use) => {
      const firefox = await FirefoxKeystile.launch({ web: sharedWeb });
      await firefox.createVault();
      await use({ firefox, reset: await checkpoint(firefox) });
      await firefox.close();
    },
    { scope: "worker", timeout: 180_000 },
  ],

  /** The web on loopback, with no pages yet. */
  async web({ sharedWeb }, use) {
    sharedWeb.reset();
    await use(sharedWeb);
  },

  /** A browser shared between tests, with an unlocked, empty vault. It keeps its HTTP auth cache. */
  async keystile({ sharedKeystile }, use) {
    await sharedKeystile.reset();
    await use(sharedKeystile.keystile);
  },

  /** As `keystile`, in Firefox. */
  async firefox({ sharedFirefox }, use) {
    await sharedFirefox.reset();
    await use(sharedFirefox.firefox);
  },

  /** Starts browsers of the test's own, with no vault: for first runs, restarts and second devices. */
  async launchKeystile({ web }, use) {
    const started = [];
    await use(async (options) => {
      started.push(await Keystile.launch({ web, ...options }));
      return started.at(-1);
    });
    await Promise.all(started.map((keystile) => keystile.close()));
  },
});
