import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as pause } from "node:timers/promises";
import { extensionFlags } from "../../cli/browser/launch.ts";
import { ExtensionDriver } from "../../harness/driver.ts";
import { CHROMIUM_BUILD } from "../../harness/keystile.ts";
import { startDevTools } from "./devtools.ts";
import { Target } from "./target.ts";

async function waitUntil(read) {
  for (const deadline = Date.now() + 120_000; Date.now() < deadline; await pause(10)) {
    const value = await read();
    if (value) return value;
  }
  throw new Error(`Timed out waiting for ${read}`);
}

/**
 * A Chromium for timing. Playwright holds up every new frame and worker until it has attached its own
 * instruments, which can take longer than what is being measured.
 */
export class UnwatchedChromium extends ExtensionDriver {
  devTools;
  #flags;

  /** Options: `web` (from `startWeb`), and `extension`: another folder, or `null` for a bare browser. */
  static async launch({ web, extension = CHROMIUM_BUILD }) {
    const browser = new UnwatchedChromium();
    browser.profile = mkdtempSync(join(tmpdir(), "keystile-bench-"));
    browser.extension = extension;
    browser.#flags = [
      `--user-data-dir=${browser.profile}`,
      ...extensionFlags(extension),
      ...web.chromiumArgs,
    ];
    await browser.#start();
    return browser;
  }

  async #start() {
    this.devTools = startDevTools(this.#flags);
    if (!this.extension) return;
    const { background } = JSON.parse(readFileSync(join(this.extension, "manifest.json"), "utf8"));
    const { url } = await this.#target(
      (target) => target.type === "service_worker" && target.url.endsWith(`/${background.service_worker}`),
    );
    this.origin = `chrome-extension://${new URL(url).host}`;
    this.control = await this.open(`${this.origin}/manifest.json`);
    await this.request("vault.status");
  }

  #target(isWanted) {
    return waitUntil(async () => (await this.devTools.send("Target.getTargets")).targetInfos.find(isWanted));
  }

  async pageAt(part) {
    return Target.attach(this.devTools, (await this.#target(({ url }) => url.includes(part))).targetId);
  }

  async open(url) {
    const { targetId } = await this.devTools.send("Target.createTarget", { url: "about:blank" });
    const page = await Target.attach(this.devTools, targetId);
    await page.goto(url);
    return page;
  }

  async askWorker(method) {
    const { targetId } = await this.#target(
      ({ type, url }) => type === "service_worker" && url.startsWith(this.origin),
    );
    const worker = await Target.attach(this.devTools, targetId);
    return worker.send(method).finally(() => worker.detach());
  }

  async stopWorker() {
    for (const step of ["enable", "stopAllWorkers", "disable"])
      await this.control.send(`ServiceWorker.${step}`);
  }

  async restart() {
    await this.devTools.close();
    await this.#start();
  }

  async close() {
    await this.devTools.close();
    rmSync(this.profile, { recursive: true, force: true, maxRetries: 5 });
  }
}
