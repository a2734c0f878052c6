import type { ManifestV3Export } from "@crxjs/vite-plugin";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Plugin } from "vite";
import base from "../../manifest.json" with { type: "json" };
import project from "../../package.json" with { type: "json" };
import { WORKER_PATH } from "./lazy-worker.ts";

export type Browser = "chromium" | "firefox";

export const BACKGROUND_ENTRY = base.background.service_worker;

const CHROMIUM_ONLY_PERMISSIONS = ["offscreen", "webRequestAuthProvider"];

/** manifest.json is Chromium's. Firefox's is worked out from it, so the two cannot drift apart. */
export function manifestFor(browser: Browser): ManifestV3Export {
  // crxjs would build what these name. `completeManifest` adds them once they have been built apart.
  const { background, action, web_accessible_resources, ...manifest } = {
    ...structuredClone(base),
    version: project.version,
  };
  if (browser === "chromium") return manifest as ManifestV3Export;

  const { key, minimum_chrome_version, permissions, ...shared } = manifest;
  return {
    ...shared,
    background: { scripts: [background.service_worker], type: "module" },
    permissions: [
      ...permissions.filter((name) => !CHROMIUM_ONLY_PERMISSIONS.includes(name)),
      "webRequestBlocking",
    ],
    browser_specific_settings: {
      gecko: {
        id: "{6c1f0b0e-52d7-4a55-9d0b-7e3a1c84f2b9}",
        strict_min_version: "153.0",
        data_collection_permissions: { required: ["none"] },
      },
    },
  } as ManifestV3Export;
}

export const completeManifest = (browser: Browser): Plugin => ({
  name: "keystile:complete-manifest",
  writeBundle({ dir = "" }) {
    const path = join(dir, "manifest.json");
    const { action, web_accessible_resources } = base;
    const builtApart =
      browser === "chromium"
        ? { web_accessible_resources, background: { service_worker: WORKER_PATH } }
        : { web_accessible_resources: web_accessible_resources.map(({ use_dynamic_url, ...rest }) => rest) };
    const built = JSON.parse(readFileSync(path, "utf8")) as object;
    writeFileSync(path, JSON.stringify({ ...built, action, ...builtApart }, null, 2));
  },
});
