// Builds both extensions and writes the zips that the stores take into packages/.
import { zipSync, type Zippable } from "fflate";
import { createHash } from "node:crypto";
import { mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join, sep } from "node:path";
import { build } from "vite";
import project from "../package.json" with { type: "json" };

// In local time, as a zip stores it, so that every time zone gives the same bytes.
const FIXED_DATE = new Date(2020, 0, 1, 12);

/** The Chrome Web Store assigns its own key, and refuses a manifest that has one. */
function storeManifest(unpacked: Buffer): Buffer {
  const { key, ...manifest } = JSON.parse(unpacked.toString()) as Record<string, unknown>;
  return Buffer.from(JSON.stringify(manifest, null, 2));
}

function zipFolder(folder: string): Uint8Array {
  const names = readdirSync(folder, { recursive: true, encoding: "utf8" })
    .filter((name) => statSync(join(folder, name)).isFile())
    .map((name) => name.replaceAll(sep, "/"))
    .sort();
  const files: Zippable = {};
  for (const name of names) {
    const content = readFileSync(join(folder, name));
    files[name] = name === "manifest.json" ? storeManifest(content) : content;
  }
  return zipSync(files, { level: 9, mtime: FIXED_DATE });
}

mkdirSync("packages", { recursive: true });
for (const browser of ["chromium", "firefox"]) {
  // Apart from dist/chromium, which a browser may be running.
  const outDir = `dist/package/${browser}`;
  await build({ mode: browser, build: { outDir } });
  const zip = zipFolder(outDir);
  const path = `packages/keystile-${project.version}-${browser}.zip`;
  writeFileSync(path, zip);
  console.log(`${createHash("sha256").update(zip).digest("hex")}  ${path}`);
}
