import type { Plugin } from "vite";
import lock from "../../package-lock.json" with { type: "json" };

const packageOf = (path: string) => /.*node_modules\/((?:@[^/]+\/)?[^/]+)/.exec(path)?.[1];

/** package.json's `dependencies`, and all that they depend on. */
const DEPENDENCIES = new Set(
  Object.entries<object>(lock.packages).flatMap(([path, entry]) => ("dev" in entry ? [] : packageOf(path))),
);

/** Fails the build when a bundle takes in a package that package.json lists as a tool, or not at all. */
export const dependenciesOnly = (): Plugin => ({
  name: "keystile:dependencies-only",
  renderChunk(_code, { moduleIds }) {
    for (const name of moduleIds.map(packageOf)) {
      if (!name || DEPENDENCIES.has(name)) continue;
      this.error(`The extension bundles ${name}, so it belongs under "dependencies" in package.json.`);
    }
  },
});
