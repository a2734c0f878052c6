import type { CrxPlugin } from "@crxjs/vite-plugin";
import { readdirSync } from "node:fs";
import { build, type InlineConfig } from "vite";
import base from "../../manifest.json" with { type: "json" };
import type { Browser } from "./manifest.ts";
import { leanWorker } from "./lean-worker.ts";

const WORKER = base.background.service_worker;
const CONTENT_FOLDER = "extension/content";

const builtPathOf = (source: string) => source.replace(/\.ts$/, ".js");

const contentScripts = () =>
  readdirSync(CONTENT_FOLDER)
    .filter((name) => name.endsWith(".iife.ts"))
    .map((name) => `${CONTENT_FOLDER}/${name}`);

function backgroundFor(browser: Browser) {
  const path = builtPathOf(WORKER);
  return browser === "firefox" ? { scripts: [path] } : { service_worker: path };
}

/**
 * Builds the worker and each `extension/content/NAME.iife.ts` with Vite's library mode: one classic script each, at
 * its source's path with `.js` for `.ts`. crxjs would make the worker a graph of modules, which is slower to start,
 * and would let every site fetch a script that the worker injects, and so detect Keystile.
 */
export function standaloneScripts(browser: Browser, shared: () => InlineConfig): CrxPlugin {
  return {
    name: "keystile:standalone-scripts",
    enforce: "post",
    renderCrxManifest: (manifest) => ({
      ...manifest,
      background: backgroundFor(browser),
      content_scripts: base.content_scripts.map((script) => ({ ...script, js: script.js.map(builtPathOf) })),
    }),
    async writeBundle({ dir, sourcemap }) {
      for (const entry of [WORKER, ...contentScripts()]) {
        const config = shared();
        await build({
          ...config,
          plugins: [config.plugins, entry === WORKER && leanWorker()],
          build: {
            ...config.build,
            outDir: dir,
            emptyOutDir: false,
            sourcemap,
            lib: { entry, formats: ["iife"], name: "keystile", fileName: () => builtPathOf(entry) },
          },
          configFile: false,
          publicDir: false,
        });
      }
    },
  };
}
