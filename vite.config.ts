import { crx } from "@crxjs/vite-plugin";
import { existsSync, readdirSync } from "node:fs";
import { defineConfig, type InlineConfig, type Plugin } from "vite";
import { lazyWorker } from "./scripts/build/lazy-worker.ts";
import { legalFiles } from "./scripts/build/legal.ts";
import { mergedLocales } from "./scripts/build/locales.ts";
import { BACKGROUND_ENTRY, manifestFor } from "./scripts/build/manifest.ts";

const pages = readdirSync("extension")
  .map((folder) => `extension/${folder}/index.html`)
  .filter((page) => existsSync(page));

/** whatwg-url loads these tables for pages in legacy encodings. Keystile parses every URL as UTF-8. */
const withoutLegacyEncodings = (): Plugin => ({
  name: "keystile:without-legacy-encodings",
  enforce: "pre",
  load: (id) => (id.endsWith("/@exodus/bytes/encoding.js") ? "export {};" : null),
});

export default defineConfig(({ mode }) => {
  const browser = mode === "firefox" ? "firefox" : "chromium";
  const legal = legalFiles();
  const inEveryBundle = () => [withoutLegacyEncodings(), legal.gather()];
  const shared: InlineConfig = {
    logLevel: "warn",
    build: { target: "es2023", chunkSizeWarningLimit: 2000, reportCompressedSize: false },
  };
  return {
    ...shared,
    plugins: [
      inEveryBundle(),
      crx({ manifest: manifestFor(browser), browser: browser === "firefox" ? "firefox" : "chrome" }),
      mergedLocales(),
      browser === "chromium" && lazyWorker(BACKGROUND_ENTRY, { ...shared, plugins: inEveryBundle() }),
      legal.write,
    ],
    worker: { format: "es", plugins: inEveryBundle },
    build: {
      ...shared.build,
      outDir: `dist/${browser}`,
      modulePreload: { polyfill: false },
      rolldownOptions: { input: pages, checks: { bundlerTimings: false } },
    },
  };
});
