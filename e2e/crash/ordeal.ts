import fc from "fast-check";
import { setTimeout as pause } from "node:timers/promises";
import { expect } from "playwright/test";
import { Keystile, PRIMARY_PASSWORD } from "../../harness/keystile.ts";
import { startWeb } from "../../harness/web.ts";
import { startWebDav } from "../../harness/webdav.ts";
import { startMigrations } from "./migration.ts";
import { essentials, WORKLOADS } from "./workloads.ts";

const INTERRUPTIONS = {
  "SIGKILL of the browser": (keystile) => keystile.kill(),
  "stop of the worker": (keystile) => keystile.stopWorker(),
};

export const TRIALS = Object.keys(INTERRUPTIONS).flatMap((interruption) =>
  [...Object.keys(WORKLOADS), "migration"].map((workload) => ({ interruption, workload })),
);

async function storedLogins(keystile) {
  const { items } = await keystile.send("logins.search", { query: "", limit: 1_000_000 });
  const stored = new Map(items.map((item) => [item.id, essentials(item)]));
  expect(stored.size, "no login is listed twice").toBe(items.length);
  return stored;
}

async function checkVault(world, keystile, settle) {
  const stored = await storedLogins(keystile);
  settle?.(world, stored);
  expect(Object.fromEntries(stored)).toEqual(Object.fromEntries(world.expected));
  expect(await keystile.send("vault.damage", { readAll: true })).toEqual({ parts: 0 });
  // By id, which goes through the locators that a search does not use.
  for (const id of [...world.touched].filter((touched) => stored.has(touched)).slice(-15)) {
    const login = await keystile.send("logins.get", { id });
    expect(login.password).toBe(`password of ${login.username}`);
  }
}

/** Two synced browsers, one of which is interrupted again and again. */
export async function startOrdeal(seed) {
  const [web, dav] = [await startWeb(), await startWebDav("apache")];
  const [keystile, otherDevice] = [await Keystile.launch({ web }), await Keystile.launch({ web })];
  await keystile.createVault();
  for (const device of [keystile, otherDevice]) {
    await device.send("sync.connect", { server: dav.server(), primaryPassword: PRIMARY_PASSWORD });
  }
  const draws = fc.sample(fc.noBias(fc.nat(999_999)), { seed, numRuns: 20_000 });
  let drawn = 0;
  const random = () => draws[drawn++ % draws.length] / 1e6;
  const world = {
    keystile,
    otherDevice,
    random,
    password: PRIMARY_PASSWORD,
    serial: 0,
    expected: new Map(),
    touched: new Set(),
  };
  const durations = new Map();
  let migrations;

  /** A migration happens once to a vault, so it has browsers of its own. */
  async function migrationTrial(interruption) {
    migrations ??= await startMigrations(web, random);
    return migrations.trial(async (updated) => {
      await INTERRUPTIONS[interruption](updated);
      if (interruption.startsWith("SIGKILL")) await updated.start();
    });
  }

  async function begin(name) {
    Object.assign(world, { isInterrupted: false, underWay: null });
    await WORKLOADS[name].prepare?.(world);
    const start = performance.now();
    const finished = WORKLOADS[name].run(world).then(() => durations.set(name, performance.now() - start));
    return { finished };
  }

  return {
    /** Interrupts a workload at a random point of its usual length. Resolves to whether that cut it short. */
    async trial({ workload: name, interruption }) {
      if (name === "migration") return migrationTrial(interruption);
      const workload = WORKLOADS[name];
      if (!durations.has(name)) await (await begin(name)).finished;
      const oldPassword = world.password;
      const outcome = (await begin(name)).finished.then(
        () => "finished",
        (error) => (world.isInterrupted ? "cut short" : error),
      );
      await pause(random() * durations.get(name));
      world.isInterrupted = true;
      await INTERRUPTIONS[interruption](keystile);
      expect(["finished", "cut short"]).toContain(await outcome);

      const wasKilled = interruption.startsWith("SIGKILL");
      if (wasKilled) await keystile.start();
      expect(await keystile.send("vault.status")).toEqual({ state: wasKilled ? "locked" : "unlocked" });
      if (workload.unlock) await workload.unlock(world, oldPassword);
      else if (wasKilled) await keystile.unlock(world.password);
      await workload.recover?.(world);
      await checkVault(world, keystile, workload.settle);
      return (await outcome) === "cut short";
    },

    /** The other device must end with the same logins, use counts and primary password. */
    async checkOtherDevice() {
      for (const device of [keystile, otherDevice]) await device.send("sync.now");
      await checkVault(world, otherDevice);
      await otherDevice.unlock(world.password);
      return world.expected.size;
    },

    async close() {
      await Promise.all([keystile.close(), otherDevice.close(), dav.close()]);
      migrations?.close();
      web.close();
    },
  };
}
