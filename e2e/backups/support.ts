import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { FirefoxKeystile, until } from "../../harness/firefox.ts";
import { Keystile } from "../../harness/keystile.ts";
import { test as base } from "../sync/fixtures.ts";

async function launchChromium(web, downloads) {
  const profile = mkdtempSync(join(tmpdir(), "keystile-"));
  mkdirSync(join(profile, "Default"));
  writeFileSync(
    join(profile, "Default/Preferences"),
    JSON.stringify({ download: { default_directory: downloads } }),
  );
  const keystile = await Keystile.launch({ web, profile });
  // Playwright would give each download a random name, in a folder of its own.
  const session = await keystile.context.browser().newBrowserCDPSession();
  await session.send("Browser.setDownloadBehavior", { behavior: "default" });
  return keystile;
}

const launchFirefox = (web, downloads) =>
  FirefoxKeystile.launch({
    web,
    prefs: { "browser.download.folderList": 2, "browser.download.dir": downloads },
  });

export const test = base.extend({
  /** A Downloads folder of the test's own, and browsers with no vault that download into it. */
  async computer({ web }, use) {
    const downloads = mkdtempSync(join(tmpdir(), "keystile-downloads-"));
    const folder = join(downloads, "Keystile backups");
    const running = new Set();
    await use({
      folder,
      backups: () => (existsSync(folder) ? readdirSync(folder).sort() : []),
      async launch(browser) {
        const driver = await (browser === "Firefox" ? launchFirefox : launchChromium)(web, downloads);
        running.add(driver);
        return driver;
      },
      /** Ends the browser and deletes its profile. */
      async destroy(driver) {
        running.delete(driver);
        await driver.close();
      },
    });
    await Promise.all([...running].map((driver) => driver.close()));
    rmSync(downloads, { recursive: true });
  },
});

/** Waits until no backup is under way and the status passes the check. */
export const settledStatus = (driver, check = () => true) =>
  until(async () => {
    const status = await driver.send("autoBackup.status");
    return !status.isRunning && check(status) && status;
  }, `a backup status for which ${check}`);

/** Rings the alarm that the worker has set for the next backup, without waiting for its time. */
export async function ringAlarm({ control }) {
  await until(() => control.evaluate(() => chrome.alarms.get("backup")), "an alarm for the next backup");
  await control.evaluate(() => chrome.alarms.create("backup", { when: Date.now() + 100 }));
}

/** Every entry of a KeePass file as KeePassXC exports it. */
export function openInKeePassXC(path, password) {
  const home = mkdtempSync(join(tmpdir(), "keystile-keepassxc-"));
  try {
    return execFileSync("keepassxc-cli", ["export", "--format", "csv", "--quiet", path], {
      input: `${password}\n`,
      encoding: "utf8",
      stdio: "pipe",
      env: { ...process.env, LC_ALL: "C.UTF-8", XDG_CONFIG_HOME: home, XDG_CACHE_HOME: home },
    });
  } finally {
    rmSync(home, { recursive: true });
  }
}
