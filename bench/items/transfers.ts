// Memory, and the time of a fill, while attachments are exported, backed up and imported. It needs Linux's /proc.
import { mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as pause } from "node:timers/promises";
import { PRIMARY_PASSWORD } from "../../harness/driver.ts";
import { median, SIGN_IN_FORM, siteOrigin, timeRequest } from "../scale/samples.ts";
import { launchWithLogins } from "../scale/tasks.ts";
import { addNotes } from "./notes.ts";

const FILE_MEGABYTES = 25;
const LOGINS = 1000;
const GOALS = { growthMb: 500, fillMs: 100 };

/** What all of the browser's processes hold. The system's cache of files is left out. */
async function megabytesHeld({ devTools }) {
  const { processInfo } = await devTools.send("SystemInfo.getProcessInfo");
  let kilobytes = 0;
  for (const { id } of processInfo) {
    try {
      for (const [, size] of readFileSync(`/proc/${id}/status`, "utf8").matchAll(
        /Rss(?:Anon|Shmem):\s+(\d+)/g,
      ))
        kilobytes += Number(size);
    } catch {
      // The process has just ended.
    }
  }
  return kilobytes / 1024;
}

/** Runs in the manager, and goes through these steps as a person would. */
async function follow(steps) {
  async function waitFor(find) {
    for (; ; await new Promise((resolve) => setTimeout(resolve, 200))) {
      const alert = document.querySelector("[role=alert]");
      if (alert) throw new Error(alert.textContent);
      const found = find();
      if (found) return found;
    }
  }
  for (const { press, type, see } of steps) {
    const buttons = () => [...document.querySelectorAll("button")];
    if (press)
      (await waitFor(() => buttons().find(({ textContent }) => new RegExp(press).test(textContent)))).click();
    if (see) await waitFor(() => document.body.textContent.includes(see));
    if (!type) continue;
    const field = await waitFor(() => document.querySelector("[type=password]"));
    Object.assign(field, { value: type }).dispatchEvent(new Event("input"));
    await new Promise((resolve) => setTimeout(resolve, 200));
  }
}

const exporting = (button) => (manager) =>
  manager.evaluate(follow, [
    { press: button, type: PRIMARY_PASSWORD },
    { press: "^Download$", see: "Exported" },
  ]);

const importing = (folder, ending) => async (manager) => {
  await manager.evaluate(follow, [{ see: "Choose a file" }]);
  const { result } = await manager.send("Runtime.evaluate", {
    expression: 'document.querySelector("[type=file]")',
  });
  const files = readdirSync(folder).flatMap((name) => (name.endsWith(ending) ? join(folder, name) : []));
  await manager.send("DOM.setFileInputFiles", { objectId: result.objectId, files });
  const unlocking = ending === ".kdbx" ? [{ type: PRIMARY_PASSWORD }, { press: "^Continue$" }] : [];
  await manager.evaluate(follow, [...unlocking, { press: "^Import \\d", see: "Imported" }]);
};

async function backingUp(_, keystile) {
  await keystile.send("autoBackup.turnOn", { password: PRIMARY_PASSWORD });
  for (; ; await pause(500)) {
    const { files, trouble } = await keystile.send("autoBackup.status");
    if (trouble?.kind === "failed" || files[0]?.gaps > 0) throw new Error(JSON.stringify(trouble));
    if (files.length > 0) return;
  }
}

/** Does the work in a browser that has just started, and fills a form again and again meanwhile. */
async function measure(web, keystile, folder, screen, work) {
  await keystile.restart();
  await keystile.unlock();
  await keystile.devTools.send("Browser.setDownloadBehavior", { behavior: "allow", downloadPath: folder });
  const manager = await keystile.openManager(screen);
  const site = await keystile.open(web.serve(`${siteOrigin(123)}/`, SIGN_IN_FORM));
  const tabId = await keystile.tabIdOf(site);
  const { id } = (await keystile.send("tab.context", { tabId })).logins[0].login;
  const fill = () => timeRequest(keystile, { type: "tab.fill", tabId, id }, ({ filled }) => filled);
  await fill();

  const [before, began] = [await megabytesHeld(keystile), performance.now()];
  const [sizes, fills] = [[before], []];
  let isDone = false;
  async function sample(into, take, betweenMs) {
    for (; !isDone; await pause(betweenMs)) into.push(await take());
  }
  await Promise.all([
    work(manager, keystile).finally(() => (isDone = true)),
    sample(sizes, () => megabytesHeld(keystile), 100),
    sample(fills, fill, 500),
  ]);
  const [growth, slowest] = [Math.max(...sizes) - before, Math.max(...fills)];
  return {
    seconds: Math.round((performance.now() - began) / 1000),
    "growth, MB": Math.round(growth),
    "median fill, ms": Math.round(median(fills)),
    "slowest fill, ms": Math.round(slowest),
    met: growth <= GOALS.growthMb && slowest < GOALS.fillMs,
  };
}

async function withVault(web, work) {
  const { keystile } = await launchWithLogins(web, LOGINS);
  await work(keystile).finally(() => keystile.close());
}

export async function measureTransfers(web, sizes) {
  const rows = {};
  for (const megabytes of sizes.length > 0 ? sizes : [200, 900]) {
    const folder = mkdtempSync(join(tmpdir(), "keystile-transfers-"));
    async function row(name, keystile, screen, work) {
      const figures = await measure(web, keystile, folder, screen, work);
      rows[`${name}, ${megabytes} MB`] = figures;
      console.error(name, megabytes, JSON.stringify(figures));
    }
    try {
      await withVault(web, async (keystile) => {
        const count = Math.ceil(megabytes / FILE_MEGABYTES);
        await keystile.control.evaluate(addNotes, { count, bytes: FILE_MEGABYTES << 20 });
        await row("nothing but fills", keystile, "export", () => pause(5000));
        await row("make a backup", keystile, "export", exporting("Make a backup"));
        await row("export JSON", keystile, "export", exporting("Export JSON"));
        for (const ending of [".kdbx", ".json"])
          await withVault(web, (fresh) =>
            row(`import ${ending}`, fresh, "import", importing(folder, ending)),
          );
        await row("automatic backup", keystile, "export", backingUp);
      });
    } finally {
      rmSync(folder, { recursive: true });
    }
  }
  console.log(`Chromium, ${LOGINS} logins and attachments of ${FILE_MEGABYTES} MB each.`);
  return rows;
}
