import { crx } from "@crxjs/vite-plugin";
import { existsSync, readdirSync } from "node:fs";
import { defineConfig, type InlineConfig, type Plugin } from "vite";
import { lazyWorker } from "./scripts/build/lazy-worker.ts";
import { legalFiles } from "./scripts/build/legal.ts";
import { mergedLocales } from "./scripts/build/locales.ts";
import { BACKGROUND_ENTRY, completeManifest, manifestFor } from "./scripts/build/manifest.ts";
import { QUICK_PAGES, quickPages } from "./scripts/build/quick-pages.ts";

const pages = readdirSync("extension/pages")
  .map((folder) => `extension/pages/${folder}/index.html`)
  .filter((page) => existsSync(page) && !QUICK_PAGES.includes(page));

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
  const shared = (): InlineConfig => ({
    logLevel: "warn",
    plugins: inEveryBundle(),
    worker: { format: "es", plugins: inEveryBundle },
    build: {
      target: "es2023",
      chunkSizeWarningLimit: 2000,
      reportCompressedSize: false,
      modulePreload: { polyfill: false },
    },
  });
  const config = shared();
  return {
    ...config,
    plugins: [
      config.plugins,
      crx({ manifest: manifestFor(browser), browser: browser === "firefox" ? "firefox" : "chrome" }),
      mergedLocales(),
      quickPages(shared),
      browser === "chromium" && lazyWorker(BACKGROUND_ENTRY, shared()),
      completeManifest(browser),
      legal.write,
    ],
    build: {
      ...config.build,
      outDir: `dist/${browser}`,
      rolldownOptions: { input: pages, checks: { bundlerTimings: false } },
    },
  };
});
