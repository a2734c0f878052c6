import { execSync } from "node:child_process";
import { existsSync, mkdirSync } from "node:fs";
import { createRequire } from "node:module";
import { homedir } from "node:os";
import { dirname, join } from "node:path";
import type * as Playwright from "playwright";
import tested from "playwright-core/package.json" with { type: "json" };

const DRIVER = `playwright-core@${tested.version}`;
const require = createRequire(import.meta.url);

function installedFolder(): string | undefined {
  try {
    const manifest = require.resolve("playwright-core/package.json");
    const { version } = require(manifest) as { version: string };
    return version === tested.version ? dirname(manifest) : undefined;
  } catch {
    return undefined;
  }
}

function fetchedFolder(): string {
  const { XDG_CACHE_HOME, LOCALAPPDATA } = process.env;
  const cache = join(XDG_CACHE_HOME || LOCALAPPDATA || join(homedir(), ".cache"), "keystile", DRIVER);
  // npm writes its lock file last, so a fetch that was cut short is made again.
  if (!existsSync(join(cache, "package-lock.json"))) {
    console.log(`Fetching the browser driver, ${DRIVER}, into ${cache}…`);
    try {
      mkdirSync(cache, { recursive: true });
      const flags = "--prefix . --package-lock --ignore-scripts --no-audit --no-fund --loglevel=error";
      execSync(`npm install ${flags} ${DRIVER}`, { cwd: cache, stdio: ["ignore", "ignore", "inherit"] });
    } catch (cause) {
      const advice = `Try again when online, or run:\n\n  npm install --no-save ${DRIVER}`;
      throw new Error(`The browser driver could not be fetched. ${advice}`, { cause });
    }
  }
  return join(cache, "node_modules", "playwright-core");
}

/** Playwright's folder. The package does not depend on it, so outside a checkout it is fetched on first use. */
export const driverFolder = (): string => installedFolder() ?? fetchedFolder();

export const loadDriver = () => require(driverFolder()) as typeof Playwright;
