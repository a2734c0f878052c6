import { cpSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as pause } from "node:timers/promises";
import { expect } from "playwright/test";
import { firstReleaseBuild } from "../../harness/first-release.ts";
import { CHROMIUM_BUILD, Keystile } from "../../harness/keystile.ts";

const LOGINS = 2000;

/** Every tenth has a field that format 1 kept without understanding it, which the migration must file. */
const oldLogins = () =>
  Array.from({ length: LOGINS }, (_, serial) => ({
    id: `login-${serial}`,
    origin: `https://site-${serial}.example`,
    formActionOrigin: "",
    username: `account-${serial}`,
    password: `password-${serial}`,
    ...(serial % 10 === 0 && { otherAddresses: [{ url: "https://partner.example" }] }),
  }));

/** Puts this build where the old one was. Chromium only starts its worker if its version is higher. */
function installUpdate(extension) {
  rmSync(extension, { recursive: true });
  cpSync(CHROMIUM_BUILD, extension, { recursive: true });
}

async function checkVault(keystile, web) {
  const { items } = await keystile.send("logins.search", { query: "", limit: 2 * LOGINS });
  expect(items.map(({ id }) => id).sort()).toEqual(
    oldLogins()
      .map(({ id }) => id)
      .sort(),
  );
  expect(await keystile.send("logins.get", { id: "login-10" })).toMatchObject(oldLogins()[10]);
  expect(await keystile.send("vault.damage", { readAll: true })).toEqual({ parts: 0 });
  const tabId = await keystile.tabIdOf(
    await keystile.open(web.serve("https://partner.example/", "<p>Partner")),
  );
  expect((await keystile.send("tab.context", { tabId })).logins).toHaveLength(LOGINS / 10);
}

/** A profile that release 956725f wrote. Each trial updates a copy of it, and cuts the first unlock short. */
export async function startMigrations(web, random) {
  const folder = mkdtempSync(join(tmpdir(), "keystile-migration-"));
  const [extension, template, profile] = ["extension", "template", "profile"].map((name) =>
    join(folder, name),
  );
  cpSync(firstReleaseBuild(), extension, { recursive: true });
  const old = await Keystile.launch({ web, extension, profile: template });
  await old.createVault();
  await old.send("logins.addMany", { logins: oldLogins() });
  await old.context.close();
  installUpdate(extension);

  async function withUpdatedCopy(work) {
    cpSync(template, profile, { recursive: true });
    const keystile = await Keystile.launch({ web, extension, profile });
    try {
      const outcome = await work(keystile);
      await checkVault(keystile, web);
      return outcome;
    } finally {
      await keystile.close();
    }
  }

  async function timeUnlock(keystile) {
    const start = performance.now();
    await keystile.unlock();
    return performance.now() - start;
  }

  // The migration is what the first unlock takes longer than the second.
  const [first, second] = await withUpdatedCopy(async (keystile) => [
    await timeUnlock(keystile),
    await timeUnlock(keystile),
  ]);

  return {
    /** Resolves to whether the interruption cut the unlock short. */
    trial: (interrupt) =>
      withUpdatedCopy(async (keystile) => {
        const wasCutShort = keystile.unlock().then(
          () => false,
          () => true,
        );
        await pause(second + random() * Math.max(0, first - second));
        await interrupt(keystile);
        const outcome = await wasCutShort;
        await keystile.unlock();
        return outcome;
      }),
    close: () => rmSync(folder, { recursive: true, force: true }),
  };
}
