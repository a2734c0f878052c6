import type { ManifestV3Export } from "@crxjs/vite-plugin";
import base from "../../manifest.json" with { type: "json" };
import project from "../../package.json" with { type: "json" };

export type Browser = "chromium" | "firefox";

const CHROMIUM_ONLY_PERMISSIONS = ["offscreen", "webRequestAuthProvider"];

/** manifest.json is Chromium's. Firefox's is worked out from it, so the two cannot drift apart. */
export function manifestFor(browser: Browser): ManifestV3Export {
  // standalone-scripts.ts builds these two, and lists the results.
  const { background, content_scripts, ...manifest } = { ...structuredClone(base), version: project.version };
  if (browser === "chromium") return manifest as ManifestV3Export;

  const { key, minimum_chrome_version, permissions, ...shared } = manifest;
  return {
    ...shared,
    permissions: [
      ...permissions.filter((name) => !CHROMIUM_ONLY_PERMISSIONS.includes(name)),
      "webRequestBlocking",
    ],
    browser_specific_settings: {
      gecko: {
        id: "{6c1f0b0e-52d7-4a55-9d0b-7e3a1c84f2b9}",
        strict_min_version: "153.0",
        data_collection_permissions: {
          required: ["none"],
          // Asked for when sync or the breach check is first used. docs/reference/stores.md gives the reasons.
          optional: [
            "authenticationInfo",
            "personallyIdentifyingInfo",
            "financialAndPaymentInfo",
            "browsingActivity",
          ],
        },
      },
    },
  } as ManifestV3Export;
}
