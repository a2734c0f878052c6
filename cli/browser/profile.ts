import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";

interface Manifest {
  key: string;
  background: { service_worker: string };
}

const manifestOf = (extension: string) =>
  JSON.parse(readFileSync(join(extension, "manifest.json"), "utf8")) as Manifest;

/** Chromium's id for an extension: the start of its key's hash, with the letters a to p for digits. */
function idOf(extension: string): string {
  const { key } = manifestOf(extension);
  const hash = createHash("sha256").update(Buffer.from(key, "base64")).digest("hex").slice(0, 32);
  return hash.replace(/./g, (digit) => String.fromCharCode(97 + parseInt(digit, 16)));
}

/** A new profile has Keystile on the toolbar, and the browser's own saving off: its offer would cover ours. */
function create(folder: string, extension: string): void {
  mkdirSync(folder, { recursive: true, mode: 0o700 });
  const preferences = {
    credentials_enable_service: false,
    extensions: { pinned_extensions: [idOf(extension)] },
  };
  writeFileSync(join(folder, "Preferences"), JSON.stringify(preferences));
}

/** For an extension loaded from the command line, Chromium would go on running its copy of the first build's worker. */
function forgetEarlierWorker(folder: string, extension: string): void {
  const worker = readFileSync(join(extension, manifestOf(extension).background.service_worker));
  const build = createHash("sha256").update(worker).digest("hex");
  const stamp = join(folder, "keystile-worker");
  if (existsSync(stamp) && readFileSync(stamp, "utf8") === build) return;
  for (const cache of ["Database", "ScriptCache"])
    rmSync(join(folder, "Service Worker", cache), { recursive: true, force: true });
  writeFileSync(stamp, build);
}

/** Readies a lasting profile for this build of the extension. */
export function prepareProfile(profile: string, extension: string): void {
  const folder = join(profile, "Default");
  if (!existsSync(folder)) create(folder, extension);
  forgetEarlierWorker(folder, extension);
}
