import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { driverFolder } from "./driver.ts";
import { CHROMIUM, findBrowser, findOnPath, isExecutable } from "./find.ts";
import { chromiumPath } from "./launch.ts";

const succeeds = (command: string, ...parameters: string[]) =>
  spawnSync(command, parameters, { stdio: ["ignore", "inherit", "inherit"] }).status === 0;

export const aptCommand = (packages: string[]) => `sudo apt-get install ${packages.join(" ")}`;

/** Installs Debian packages if that needs no password. */
export function tryApt(packages: string[]): boolean {
  if (!findOnPath("apt-get")) return false;
  const asRoot = process.getuid?.() === 0 ? [] : ["sudo", "--non-interactive"];
  const apt = (...parameters: string[]) =>
    succeeds("env", ...asRoot, "env", "DEBIAN_FRONTEND=noninteractive", "apt-get", "-qq", ...parameters);
  console.log(`Installing ${packages.join(", ")}…`);
  // One unreachable source fails the update but rarely the install.
  apt("update");
  return apt("install", "--yes", "--no-install-recommends", ...packages);
}

function tryPlaywrightDownload(): boolean {
  return succeeds(process.execPath, join(driverFolder(), "cli.js"), "install", "--no-shell", "chromium");
}

/** The path of a Chromium, which is installed first if there is none. */
export function ensureChromium(): string {
  const isThere = () => isExecutable(chromiumPath());
  const isReady =
    isThere() || (tryApt([CHROMIUM.debianPackage]) && findBrowser(CHROMIUM)) || tryPlaywrightDownload();
  if (isReady && isThere()) return chromiumPath();

  const command = findOnPath("apt-get")
    ? aptCommand([CHROMIUM.debianPackage])
    : "npx playwright install chromium";
  throw new Error(
    `Chromium was not found and could not be installed. Set ${CHROMIUM.setting} to its path, or run:\n\n  ${command}`,
  );
}
