// Builds both extensions, and writes into packages/ the zips that the stores take and the source for their reviewers.
import { zipSync } from "fflate";
import { createHash } from "node:crypto";
import { mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join, sep } from "node:path";
import { build } from "vite";
import project from "../package.json" with { type: "json" };

// In local time, as a zip stores it, so that every time zone gives the same bytes.
const FIXED_DATE = new Date(2020, 0, 1, 12);

const REVIEWERS_README = "store/reviewers.md";
const SOURCE_FOLDERS = ["extension", "public", "scripts/build", "src"];
const SOURCE_FILES = [
  "LICENSE",
  "manifest.json",
  "package-lock.json",
  "package.json",
  "scripts/package.ts",
  "tsconfig.json",
  "vite.config.ts",
  REVIEWERS_README,
];
const FOR_TESTS = /\.test\.tsx?$|\/(testing|fixtures)\//;

type Files = Record<string, Uint8Array>;

/** Leaves out hidden files, such as those that a file manager drops. */
const filesIn = (folder: string) =>
  readdirSync(folder, { recursive: true, encoding: "utf8" })
    .filter((name) => statSync(join(folder, name)).isFile())
    .map((name) => name.replaceAll(sep, "/"))
    .filter((name) => !/(^|\/)\./.test(name))
    .sort();

const read = (folder: string, names: string[]): Files =>
  Object.fromEntries(names.map((name) => [name, readFileSync(join(folder, name))]));

/** The Chrome Web Store assigns its own key, and refuses a manifest that has one. */
function storeManifest(folder: string): Buffer {
  const { key, ...manifest } = JSON.parse(readFileSync(join(folder, "manifest.json"), "utf8")) as Record<
    string,
    unknown
  >;
  return Buffer.from(JSON.stringify(manifest, null, 2));
}

function sourceFiles(): Files {
  const inFolders = SOURCE_FOLDERS.flatMap((folder) => filesIn(folder).map((name) => `${folder}/${name}`));
  const names = [...SOURCE_FILES, ...inFolders.filter((name) => !FOR_TESTS.test(name))];
  return { "README.md": readFileSync(REVIEWERS_README), ...read(".", names) };
}

function writeZip(name: string, files: Files): void {
  const zip = zipSync(files, { level: 9, mtime: FIXED_DATE });
  const path = `packages/keystile-${project.version}-${name}.zip`;
  writeFileSync(path, zip);
  console.log(`${createHash("sha256").update(zip).digest("hex")}  ${path}`);
}

mkdirSync("packages", { recursive: true });
for (const browser of ["chromium", "firefox"]) {
  // Apart from dist/chromium, which a browser may be running.
  const outDir = `dist/package/${browser}`;
  await build({ mode: browser, build: { outDir } });
  writeZip(browser, { ...read(outDir, filesIn(outDir)), "manifest.json": storeManifest(outDir) });
}
writeZip("source", sourceFiles());
