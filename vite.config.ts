import { crx } from "@crxjs/vite-plugin";
import { existsSync, readdirSync } from "node:fs";
import { defineConfig, type InlineConfig } from "vite";
import { dependenciesOnly } from "./scripts/build/dependencies-only.ts";
import { countryData } from "./scripts/build/country-data.ts";
import { legalFiles } from "./scripts/build/legal.ts";
import { mergedLocales } from "./scripts/build/locales.ts";
import { manifestFor } from "./scripts/build/manifest.ts";
import { standaloneScripts } from "./scripts/build/standalone-scripts.ts";

const pages = readdirSync("extension/pages")
  .map((folder) => `extension/pages/${folder}/index.html`)
  .filter((page) => existsSync(page));

export default defineConfig(({ mode }) => {
  const browser = mode === "firefox" ? "firefox" : "chromium";
  const legal = legalFiles();
  const shared = (): InlineConfig => ({
    logLevel: "warn",
    // Keystile parses every URL as UTF-8, so whatwg-url gets this library's edition without East Asian code pages.
    resolve: { alias: { "@exodus/bytes/encoding.js": "@exodus/bytes/encoding-lite.js" } },
    plugins: [legal.gather(), dependenciesOnly()],
    worker: { format: "es", plugins: () => [legal.gather(), dependenciesOnly()] },
    build: {
      target: "es2023",
      // An extension is read from disk. The largest file holds the strength estimator's dictionaries.
      chunkSizeWarningLimit: 2000,
      reportCompressedSize: false,
      modulePreload: { polyfill: false },
      // The bundler's profiler, which would report on any build that a busy machine slows down.
      rolldownOptions: { checks: { bundlerTimings: false } },
    },
  });
  const config = shared();
  return {
    ...config,
    plugins: [
      config.plugins,
      crx({ manifest: manifestFor(browser), browser: browser === "firefox" ? "firefox" : "chrome" }),
      standaloneScripts(browser, shared),
      mergedLocales(),
      countryData(),
      legal.write,
    ],
    build: {
      ...config.build,
      outDir: `dist/${browser}`,
      rolldownOptions: { ...config.build?.rolldownOptions, input: pages },
    },
  };
});
