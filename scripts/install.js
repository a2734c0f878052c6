// Installs the dependencies when they are missing or out of date. Plain JavaScript: nothing is installed yet.
import { execSync } from "node:child_process";
import { existsSync, statSync } from "node:fs";

const RECEIPT = "node_modules/.package-lock.json";

if (!existsSync(RECEIPT) || statSync(RECEIPT).mtimeMs < statSync("package-lock.json").mtimeMs) {
  // Without scripts, because `prepare` would build what the caller is about to build.
  execSync("npm ci --include=dev --ignore-scripts --loglevel=error", { stdio: "inherit" });
}
