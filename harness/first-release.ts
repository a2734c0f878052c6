import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, mkdtempSync, realpathSync, renameSync, rmSync, symlinkSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

/** The release that wrote format 1, which people's other devices may still be running. */
const FIRST_RELEASE = "956725f";
/** The release that wrote format 2. */
const SECOND_RELEASE = "a98b694";
const PROJECT = fileURLToPath(new URL("..", import.meta.url));
const MODULES = realpathSync(join(PROJECT, "node_modules"));

function archive(commit) {
  try {
    return execFileSync("git", ["archive", commit], { cwd: PROJECT, maxBuffer: 2 ** 28, stdio: "pipe" });
  } catch (cause) {
    throw new Error(
      `This test needs commit ${commit} from the git history. Run it in a full clone, or "git fetch --unshallow".`,
      { cause },
    );
  }
}

/** Unpacks the release once, and gives it its final name only when `prepare` is done, since tests run side by side. */
function unpacked(commit, purpose, prepare) {
  const modules = createHash("sha256").update(MODULES).digest("hex").slice(0, 8);
  const folder = join(tmpdir(), `keystile-${commit}-${purpose}-${modules}`);
  if (existsSync(folder)) return folder;
  const unfinished = mkdtempSync(`${folder}-`);
  try {
    execFileSync("tar", ["-x", "-C", unfinished], { input: archive(commit) });
    symlinkSync(MODULES, join(unfinished, "node_modules"));
    prepare?.(unfinished);
    renameSync(unfinished, folder);
  } catch (error) {
    rmSync(unfinished, { recursive: true, force: true });
    if (!existsSync(folder)) throw error;
  }
  return folder;
}

/** Imports one of a release's own source files, such as `src/sync/syncer.ts`. */
export const importFromFirstRelease = (path) => import(join(unpacked(FIRST_RELEASE, "source"), path));
export const importFromSecondRelease = (path) => import(join(unpacked(SECOND_RELEASE, "source"), path));

/** The folder of the first release's Chromium extension, built by its own build script. */
export function firstReleaseBuild() {
  const build = (cwd) =>
    execFileSync(process.execPath, ["--import", "tsx", "scripts/build.ts", "chromium"], {
      cwd,
      stdio: "pipe",
    });
  return join(unpacked(FIRST_RELEASE, "build", build), "dist/chromium");
}
