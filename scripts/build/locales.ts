import { readdirSync, readFileSync } from "node:fs";
import type { Plugin } from "vite";

const LOCALES = "extension/_locales";

/** A browser wants one messages.json per language; the source keeps one file per part of the product. */
export function mergedLocales(): Plugin {
  return {
    name: "keystile:locales",
    buildStart() {
      for (const language of readdirSync(LOCALES)) {
        const messages = new Map<string, unknown>();
        for (const file of readdirSync(`${LOCALES}/${language}`).sort()) {
          const path = `${LOCALES}/${language}/${file}`;
          this.addWatchFile(path);
          for (const [name, message] of Object.entries(JSON.parse(readFileSync(path, "utf8")) as object)) {
            // Browsers ignore the case of message names.
            if (messages.has(name.toLowerCase())) this.error(`${path} defines "${name}" a second time.`);
            messages.set(name.toLowerCase(), message);
          }
        }
        const source = JSON.stringify(Object.fromEntries(messages), null, 1);
        this.emitFile({ type: "asset", fileName: `_locales/${language}/messages.json`, source });
      }
    },
  };
}
