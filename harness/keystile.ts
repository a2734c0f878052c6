import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { expect } from "playwright/test";
import { extensionOrigin, launchChromium } from "../cli/browser/launch.ts";
import { ExtensionDriver } from "./driver.ts";

export { PRIMARY_PASSWORD } from "./driver.ts";

export const CHROMIUM_BUILD = fileURLToPath(new URL("../dist/chromium", import.meta.url));

/** One Chromium with the built extension, in a profile of its own. */
export class Keystile extends ExtensionDriver {
  context;
  #options;
  #processId;

  /** Options: `web` (from `startWeb`), and any of `launchChromium`'s. The vault is absent in a new profile. */
  static async launch(options = {}) {
    const keystile = new Keystile();
    keystile.profile = options.profile ?? mkdtempSync(join(tmpdir(), "keystile-"));
    keystile.#options = options;
    await keystile.start();
    return keystile;
  }

  async start() {
    const { web, args = [], ...options } = this.#options;
    this.context = await launchChromium({
      extension: CHROMIUM_BUILD,
      viewport: { width: 1366, height: 768 },
      ...options,
      profile: this.profile,
      args: [...(web?.chromiumArgs ?? ["--host-resolver-rules=MAP * 127.0.0.1"]), ...args],
    });
    const browserSession = await this.context.browser().newBrowserCDPSession();
    const { processInfo } = await browserSession.send("SystemInfo.getProcessInfo");
    this.#processId = processInfo.find(({ type }) => type === "browser").id;
    // tsx wraps named functions in this helper, also those that are sent to a page.
    await this.context.addInitScript("globalThis.__name = (target) => target");
    this.origin = await extensionOrigin(this.context);
    this.control = await this.open(`${this.origin}/manifest.json`);
    // Chromium can drop a message that is sent while it is still installing the worker, or replacing an older one.
    const isWorkerReady = async () => {
      const { active } = await navigator.serviceWorker.ready;
      const script = chrome.runtime.getURL(chrome.runtime.getManifest().background.service_worker);
      return active.state === "activated" && active.scriptURL === script;
    };
    await expect
      .poll(() => this.control.evaluate(isWorkerReady), { intervals: [20], timeout: 60_000 })
      .toBe(true);
    await this.request("vault.status");
  }

  async restart() {
    await this.context.close();
    await this.start();
  }

  /** Turns on "Allow in Incognito", and restarts the browser, which locks the vault. */
  async allowPrivateWindows() {
    const settings = await this.open("chrome://extensions");
    await settings.evaluate(async (extensionId) => {
      await chrome.developerPrivate.updateProfileConfiguration({ inDeveloperMode: true });
      await chrome.developerPrivate.updateExtensionConfiguration({ extensionId, incognitoAccess: true });
      // The change reloads the extension, which would stay off if the browser closed halfway.
      while ((await chrome.developerPrivate.getExtensionInfo(extensionId)).state !== "ENABLED") {
        await new Promise((resolve) => setTimeout(resolve, 50));
      }
    }, new URL(this.origin).host);
    await this.restart();
  }

  /** Ends every process of this browser with SIGKILL. `start` brings it back on the same profile. */
  async kill() {
    const closed = this.context.waitForEvent("close");
    // Playwright makes the browser the leader of its own process group.
    process.kill(-this.#processId, "SIGKILL");
    await closed;
  }

  async close() {
    await this.context.close();
    rmSync(this.profile, { recursive: true, force: true, maxRetries: 5 });
  }

  pages() {
    return this.context.pages();
  }

  /** Chromium forgets a request to close a tab that is just committing a navigation, so this asks until all have gone. */
  async closeOtherPages() {
    const session = await this.context.newCDPSession(this.control);
    const { targetInfo: own } = await session.send("Target.getTargetInfo");
    const askAgain = async () => {
      const { targetInfos } = await session.send("Target.getTargets", { filter: [{ type: "page" }] });
      const others = targetInfos.filter(({ targetId }) => targetId !== own.targetId);
      await Promise.allSettled(
        others.map(({ targetId }) => session.send("Target.closeTarget", { targetId })),
      );
      return this.pages().length;
    };
    await expect.poll(askAgain, { intervals: [20, 50, 100], timeout: 60_000 }).toBe(1);
    await session.detach();
  }

  clearCookies() {
    return this.context.clearCookies();
  }

  async open(url) {
    const page = await this.context.newPage();
    await page.goto(url);
    return page;
  }

  /** Waits for a tab or window whose address holds this text. */
  async pageAt(part, { except = [] } = {}) {
    const deadline = Date.now() + 60_000;
    while (Date.now() < deadline) {
      const page = this.context
        .pages()
        .find((candidate) => candidate.url().includes(part) && !except.includes(candidate));
      if (page) return page;
      await this.context.waitForEvent("page", { timeout: 100 }).catch(() => undefined);
    }
    throw new Error(`No page opened at ${part}`);
  }

  /** The popup's page, loaded behind `site` so that it takes `site` for the active tab, as the real one does. */
  async openPopup(site) {
    const popup = await this.context.newPage();
    await popup.setViewportSize({ width: 400, height: 600 });
    await site?.bringToFront();
    await popup.goto(`${this.origin}/extension/pages/popup/index.html`);
    return popup;
  }

  /** Sends the running worker a DevTools command. Playwright's own handle goes stale once a worker is stopped. */
  async askWorker(method, params = {}) {
    const session = await this.context.newCDPSession(this.control);
    const { targetInfos } = await session.send("Target.getTargets");
    const { targetId } = targetInfos.find(({ type }) => type === "service_worker");
    const { sessionId } = await session.send("Target.attachToTarget", { targetId, flatten: false });
    const answered = new Promise((resolve) =>
      session.on("Target.receivedMessageFromTarget", (event) => {
        const reply = JSON.parse(event.message);
        if (reply.id === 1) resolve(reply);
      }),
    );
    const message = JSON.stringify({ id: 1, method, params });
    await session.send("Target.sendMessageToTarget", { sessionId, message });
    const { result, error } = await answered;
    await session.detach();
    if (error) throw new Error(error.message);
    return result;
  }

  /** Runs a function in the worker, which is started if need be. Argument and result are JSON. */
  async inWorker(run, argument = null) {
    await this.request("vault.status");
    const { result, exceptionDetails } = await this.askWorker("Runtime.evaluate", {
      expression: `(${run})(${JSON.stringify(argument)})`,
      returnByValue: true,
    });
    if (exceptionDetails) throw new Error(exceptionDetails.exception.description);
    return result.value;
  }

  /** Stops the worker as the browser does when it is idle. The next event starts it again. */
  async stopWorker() {
    const session = await this.context.newCDPSession(this.control);
    await session.send("ServiceWorker.enable");
    await session.send("ServiceWorker.stopAllWorkers");
    await session.detach();
  }
}
