import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { expect } from "playwright/test";
import { launch } from "puppeteer-core";
import { findBrowser, FIREFOX } from "../cli/browser/find.ts";
import { ExtensionDriver } from "./driver.ts";

const FIREFOX_BUILD = fileURLToPath(new URL("../dist/firefox", import.meta.url));

/** Polls until `read` gives something truthy, and returns it. Puppeteer has no waiting assertions. */
export async function until(read, message) {
  let value;
  const settle = async () => Boolean((value = await Promise.resolve(read()).catch(() => undefined)));
  await expect.poll(settle, { message, timeout: 40_000, intervals: [20, 50, 100] }).toBe(true);
  return value;
}

/** One Firefox with the built extension. Its pages are Puppeteer's, since Playwright cannot drive a stock Firefox. */
export class FirefoxKeystile extends ExtensionDriver {
  browser;
  #addonId;

  /**
   * Options: `web` (from `startWeb`), `prefs`, `inPrivateWindows` to let the extension run there, and
   * `extension: null` for a bare browser. The vault is absent.
   */
  static async launch({ web, prefs = {}, extension = FIREFOX_BUILD, inPrivateWindows = false } = {}) {
    const keystile = new FirefoxKeystile();
    keystile.profile = mkdtempSync(join(tmpdir(), "keystile-firefox-"));
    keystile.browser = await launch({
      browser: "firefox",
      executablePath: findBrowser(FIREFOX),
      userDataDir: keystile.profile,
      acceptInsecureCerts: true,
      defaultViewport: null,
      timeout: 90_000,
      args: ["--remote-allow-system-access", "--width=1366", "--height=860"],
      extraPrefsFirefox: {
        "network.dns.forceResolve": "127.0.0.1",
        ...(web && { "network.socket.forcePort": `443=${web.httpsPort};80=${web.httpPort}` }),
        "dom.security.https_first": false,
        ...prefs,
      },
    });
    try {
      if (inPrivateWindows) await keystile.#allowPrivateWindows(extension);
      if (extension) await keystile.#install(extension);
    } catch (error) {
      await keystile.close();
      throw error;
    }
    return keystile;
  }

  #allowPrivateWindows(extension) {
    const manifest = JSON.parse(readFileSync(join(extension, "manifest.json"), "utf8"));
    return this.privileged((id) => {
      const { ExtensionPermissions } = ChromeUtils.importESModule(
        "resource://gre/modules/ExtensionPermissions.sys.mjs",
      );
      return ExtensionPermissions.add(id, { permissions: ["internal:privateBrowsingAllowed"], origins: [] });
    }, manifest.browser_specific_settings.gecko.id);
  }

  async #install(extension) {
    this.#addonId = await this.browser.installExtension(extension);
    // Firefox lets no driver navigate to an extension page, so the welcome page opens the control page.
    const welcome = await this.pageAt("#welcome");
    this.origin = await welcome.evaluate(() => location.origin);
    await welcome.evaluate(() => void chrome.tabs.create({ url: "/icons/mark.svg" }));
    this.control = await this.pageAt("/icons/mark.svg");
  }

  async close() {
    await this.browser.close();
    rmSync(this.profile, { recursive: true, force: true, maxRetries: 5 });
  }

  async closeOtherPages() {
    const others = (await this.browser.pages()).filter((page) => page !== this.control);
    await Promise.all(others.map((page) => page.close()));
    // The toolbar's popup is no page to Puppeteer, and takes every key while it is open.
    const closePanels = () => {
      const open = [...document.querySelectorAll("panel")].filter(({ state }) => state !== "closed");
      for (const panel of open) panel.hidePopup();
      return open.length === 0;
    };
    await until(() => this.privileged(closePanels), "the toolbar's popup has closed");
  }

  /** Closes every window while the process lives on, as on macOS. Opens one once `isReady` holds of session storage. */
  async closeAndReopenWindows(isReady) {
    await this.privileged(
      ([id, isReady]) => {
        // In a scope of its own, since this window's goes with it.
        const scope = Cu.Sandbox(Services.scriptSecurityManager.getSystemPrincipal(), {
          wantGlobalProperties: ["ChromeUtils"],
          freshCompartment: true,
        });
        scope.extension = WebExtensionPolicy.getByID(id).extension;
        const script = `(async () => {
          const { setTimeout } = ChromeUtils.importESModule("resource://gre/modules/Timer.sys.mjs");
          const { extensionStorageSession } = ChromeUtils.importESModule("resource://gre/modules/ExtensionStorage.sys.mjs");
          const pause = () => new Promise((resolve) => setTimeout(resolve, 100));
          Services.startup.enterLastWindowClosingSurvivalArea();
          await pause();
          for (const window of Services.wm.getEnumerator("navigator:browser")) window.close();
          do await pause();
          while (!(${isReady})(extensionStorageSession.get(extension, null)));
          const address = Cc["@mozilla.org/supports-string;1"].createInstance(Ci.nsISupportsString);
          address.data = extension.baseURL + "icons/mark.svg#reopened";
          Services.ww.openWindow(null, "chrome://browser/content/browser.xhtml", "_blank", "chrome,all,dialog=no", address);
        })()`;
        Cu.evalInSandbox(script, scope);
      },
      [this.#addonId, String(isReady)],
    );
    this.control = await this.pageAt("#reopened");
  }

  clearCookies() {
    return this.privileged(() => Services.cookies.removeAll());
  }

  /** Waits for a loaded tab or window whose address holds this text. */
  pageAt(part, { except = [] } = {}) {
    const isThere = (text) => location.href.includes(text) && document.readyState === "complete";
    return until(async () => {
      for (const page of await this.browser.pages()) {
        if (!except.includes(page) && (await page.evaluate(isThere, part).catch(() => false))) return page;
      }
    }, `a page at ${part}`);
  }

  async open(url, { active = true } = {}) {
    if (!url.startsWith("moz-extension:")) {
      const page = await this.browser.newPage();
      await page.goto(url);
      return page;
    }
    const except = await this.browser.pages();
    await this.control.evaluate((tab) => void chrome.tabs.create(tab), { url, active });
    return this.pageAt(url.split("#")[0], { except });
  }

  /** The popup's page, loaded behind `site` so that it takes `site` for the active tab, as the real one does. */
  async openPopup(site) {
    await site?.bringToFront();
    return this.open(`${this.origin}/extension/pages/popup/index.html`, { active: !site });
  }

  /** Runs an async function in the browser's own window, with its privileges. Argument and result are JSON. */
  async privileged(run, argument = null) {
    const send = async (method, parameters) =>
      (await this.browser.connection.send(method, parameters)).result;
    const { contexts } = await send("browsingContext.getTree", { "moz:scope": "chrome" });
    const outcome = await send("script.evaluate", {
      expression: `(async (__name) => JSON.stringify((await (${run})(${JSON.stringify(argument)})) ?? null))((f) => f)`,
      target: { context: contexts[0].context },
      awaitPromise: true,
    });
    if (outcome.type === "exception") throw new Error(outcome.exceptionDetails.text);
    return JSON.parse(outcome.result.value);
  }

  /** Presses a named key as the system would. Puppeteer's keys never reach a frame in another process. */
  async press(key) {
    for (const step of ["keydown", "keyup"]) {
      await this.privileged(
        ([method, name]) => {
          const keyboard = Cc["@mozilla.org/text-input-processor;1"].createInstance(Ci.nsITextInputProcessor);
          keyboard.beginInputTransactionForTests(window);
          keyboard[method](new KeyboardEvent("", { key: name, code: name }));
        },
        [step, key],
      );
    }
  }

  /** Suspends the background page as Firefox does when it is idle. The next event starts it again. */
  async stopWorker() {
    const state = await this.privileged(async (id) => {
      const { extension } = WebExtensionPolicy.getByID(id);
      await extension.terminateBackground({ ignoreDevToolsAttached: true, disableResetIdleForTest: true });
      return extension.backgroundState;
    }, this.#addonId);
    expect(state).not.toBe("running");
  }
}
