import { spawn } from "node:child_process";
import { once } from "node:events";
import { homedir } from "node:os";
import { join } from "node:path";
import { extensionFlags } from "./browser/launch.ts";
import { prepareProfile } from "./browser/profile.ts";
import { startPracticeSite } from "./practice/server.ts";

/** A login for localhost matches only on its own port, so the site keeps to one. */
const PRACTICE_PORT = 8642;

export const hasDisplay = (): boolean =>
  process.platform === "darwin" ||
  process.platform === "win32" ||
  Boolean(process.env.DISPLAY || process.env.WAYLAND_DISPLAY);

/** Outside the checkout, so that cleaning or deleting it does not take the vault along. */
function profileFolder(): string {
  const { KEYSTILE_PROFILE, XDG_DATA_HOME, LOCALAPPDATA } = process.env;
  return (
    KEYSTILE_PROFILE ||
    join(XDG_DATA_HOME || LOCALAPPDATA || join(homedir(), ".local", "share"), "keystile", "profile")
  );
}

/** Starts the browser by itself: a profile that may hold real passwords gets no remote control. */
async function runBrowser(chromium: string, extension: string, profile: string, url: string): Promise<void> {
  const flags = [
    `--user-data-dir=${profile}`,
    "--no-first-run",
    "--no-default-browser-check",
    ...extensionFlags(extension),
  ];
  if (process.getuid?.() === 0) flags.push("--no-sandbox");
  const browser = spawn(chromium, [...flags, url], { stdio: "ignore" });
  for (const signal of ["SIGINT", "SIGTERM"]) process.once(signal, () => browser.kill());
  const [exitCode] = (await once(browser, "exit")) as [number | null];
  if (exitCode) throw new Error(`The browser stopped with exit code ${exitCode}.`);
}

export async function open(chromium: string, extension: string): Promise<void> {
  const profile = profileFolder();
  // The port first: if it is taken, a browser may be running in this profile.
  const site = await startPracticeSite(join(profile, "practice-accounts.json"), PRACTICE_PORT);
  try {
    prepareProfile(profile, extension);
    console.log(`Practice site: ${site.origin}\nProfile:       ${profile}\nClose the browser to stop.`);
    await runBrowser(chromium, extension, profile, site.origin);
  } finally {
    site.close();
  }
}
