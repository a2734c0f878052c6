import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { build, type InlineConfig, type Plugin } from "vite";

const FOLDER = "worker";
const MAIN = "main.js";
export const WORKER_PATH = `${FOLDER}/${MAIN}`;
const LOADER = new URL("chunk-loader.js", import.meta.url);

/** The first pattern that fits wins. A chunk runs late or never, so its code must have no side effects on loading. */
const LAZY_CHUNKS: Record<string, RegExp> = {
  common:
    /\/src\/(errors|json|queue|login\/no-site|vault\/(vault|database|connection|spare|keyring|logins|catalog))\.ts|node_modules\/(valibot|@scure)/,
  url: /\/src\/url\/|node_modules\/(whatwg-url|@exodus|tldts)/,
  dexie: /node_modules\/dexie/,
  argon2: /node_modules\/hash-wasm/,
  secrets: /\/src\/(generator|totp|health)\/|node_modules\/otpauth/,
  transfer: /\/src\/transfer\//,
  sync: /\/src\/(sync\/|xml\.ts)|node_modules\/(saxes|xmlchars)/,
  vault: /\/src\/|node_modules\/(?!webextension-polyfill|tr46|punycode)/,
};

/** Every start runs these, so they travel in the main file. */
const IN_MAIN_FILE = ["rolldown-runtime.js", "common.js", MAIN];

/**
 * At each start Chromium hands the worker all its installed scripts, in the order of their names, and the worker waits
 * for the one it needs. So they are numbered by how soon they are needed.
 */
const SOONEST_FIRST = ["vault", "dexie", "url"];

function fileNameOf({ name }: { name: string }): string {
  const rank = SOONEST_FIRST.indexOf(name);
  return rank < 0 ? `${name}.js` : `${rank}-${name}.js`;
}

const wrapChunks = (): Plugin => ({
  name: "keystile:wrap-chunks",
  generateBundle(_options, bundle) {
    const chunks = Object.values(bundle).filter((file) => file.type === "chunk");
    // Main is still running when it first uses a chunk, so that chunk cannot use main.
    const circular = chunks.find(({ name, imports }) => name in LAZY_CHUNKS && imports.includes(MAIN));
    if (circular) this.error(`The ${circular.name} chunk imports ${MAIN}. Give what they share a chunk.`);
    const lazyNames = chunks.map(({ fileName }) => fileName).filter((name) => !IN_MAIN_FILE.includes(name));
    const loader = readFileSync(LOADER, "utf8").replace("...CHUNKS", `...${JSON.stringify(lazyNames)}`);
    for (const chunk of chunks) {
      chunk.code = `defineChunk(${JSON.stringify(chunk.fileName)}, (require, module, exports) => {"use strict";${chunk.code}\n});`;
    }
    const joined = chunks.filter(({ fileName }) => IN_MAIN_FILE.includes(fileName));
    const code = [loader, ...joined.map((chunk) => chunk.code), `load(${JSON.stringify(MAIN)});`].join("\n");
    for (const chunk of joined) {
      if (chunk.fileName === MAIN) chunk.code = code;
      else Reflect.deleteProperty(bundle, chunk.fileName);
    }
  },
});

/** Builds Chromium's worker beside the extension, in a form that starts quickly: see chunk-loader.js. */
export function lazyWorker(entry: string, shared: InlineConfig): Plugin {
  return {
    name: "keystile:lazy-worker",
    async writeBundle({ dir = "" }) {
      await build({
        ...shared,
        configFile: false,
        publicDir: false,
        // Dexie would listen for page events, and Chromium warns of any listener added after the start.
        define: { addEventListener: "undefined" },
        plugins: [...(shared.plugins ?? []), wrapChunks()],
        build: {
          ...shared.build,
          outDir: join(dir, FOLDER),
          // The URL parser needs the IDNA tables for few hosts, but would load them at once if bundled with them.
          lib: {
            entry: { main: entry, idna: createRequire(import.meta.url).resolve("tr46") },
            formats: ["cjs"],
          },
          rolldownOptions: {
            external: ["tr46"],
            checks: { bundlerTimings: false },
            preserveEntrySignatures: "allow-extension",
            output: {
              entryFileNames: "[name].js",
              chunkFileNames: fileNameOf,
              paths: { tr46: "./idna.js" },
              dynamicImportInCjs: false,
              codeSplitting: {
                includeDependenciesRecursively: false,
                groups: Object.entries(LAZY_CHUNKS).map(([name, test]) => ({ name, test })),
              },
            },
          },
        },
      });
    },
  };
}
