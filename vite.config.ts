import { crx } from "@crxjs/vite-plugin";
import { existsSync, readdirSync } from "node:fs";
import { defineConfig } from "vite";
import { legalFiles, NOTICES } from "./scripts/build/legal.ts";
import { mergedLocales } from "./scripts/build/locales.ts";
import { manifestFor } from "./scripts/build/manifest.ts";

const pages = readdirSync("extension")
  .map((folder) => `extension/${folder}/index.html`)
  .filter((page) => existsSync(page));

export default defineConfig(({ mode }) => {
  const browser = mode === "firefox" ? "firefox" : "chromium";
  return {
    plugins: [
      crx({ manifest: manifestFor(browser), browser: browser === "firefox" ? "firefox" : "chrome" }),
      mergedLocales(),
      legalFiles(),
    ],
    logLevel: "warn",
    build: {
      outDir: `dist/${browser}`,
      target: "es2023",
      modulePreload: { polyfill: false },
      chunkSizeWarningLimit: 2000,
      license: { fileName: NOTICES },
      reportCompressedSize: false,
      rolldownOptions: { input: pages },
    },
  };
});
