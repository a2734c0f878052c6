import { accessSync, constants } from "node:fs";
import { delimiter, join } from "node:path";

export interface BrowserKind {
  label: string;
  /** The environment variable that names its executable. */
  setting: string;
  commands: string[];
  installPaths: string[];
  debianPackage: string;
}

// Google Chrome is left out: it ignores --load-extension.
export const CHROMIUM: BrowserKind = {
  label: "Chromium",
  setting: "KEYSTILE_CHROMIUM",
  commands: ["chromium", "chromium-browser", "microsoft-edge", "brave-browser"],
  installPaths: [
    "/Applications/Chromium.app/Contents/MacOS/Chromium",
    "/Applications/Microsoft Edge.app/Contents/MacOS/Microsoft Edge",
    "C:\\Program Files (x86)\\Microsoft\\Edge\\Application\\msedge.exe",
  ],
  debianPackage: "chromium",
};

export const FIREFOX: BrowserKind = {
  label: "Firefox",
  setting: "KEYSTILE_FIREFOX",
  commands: ["firefox-esr", "firefox"],
  installPaths: [
    "/Applications/Firefox.app/Contents/MacOS/firefox",
    "C:\\Program Files\\Mozilla Firefox\\firefox.exe",
  ],
  debianPackage: "firefox-esr",
};

export function isExecutable(path: string): boolean {
  try {
    accessSync(path, constants.X_OK);
    return true;
  } catch {
    return false;
  }
}

export function findOnPath(command: string): string | undefined {
  const folders = (process.env.PATH ?? "").split(delimiter).filter(Boolean);
  const file = process.platform === "win32" ? `${command}.exe` : command;
  return folders.map((folder) => join(folder, file)).find(isExecutable);
}

export function findBrowser({ setting, commands, installPaths }: BrowserKind): string | undefined {
  const chosen = process.env[setting];
  if (!chosen) return commands.map(findOnPath).find(Boolean) ?? installPaths.find(isExecutable);
  const found = isExecutable(chosen) ? chosen : findOnPath(chosen);
  if (!found) throw new Error(`${setting} does not name a program that can be run.`);
  return found;
}
