import { readFileSync } from "node:fs";
import { satisfies } from "semver";
import { build } from "vite";
import { expect, test } from "vitest";
import lock from "../../package-lock.json" with { type: "json" };
import { dependenciesOnly } from "./dependencies-only.ts";

const bundle = (entry) =>
  build({
    configFile: false,
    logLevel: "silent",
    plugins: [dependenciesOnly()],
    build: { write: false, lib: { entry, formats: ["es"] } },
  });

test("a bundle may hold a dependency, but no development tool", async () => {
  await expect(bundle("src/passkey/bytes.ts")).resolves.toBeDefined();
  await expect(bundle("node_modules/github-slugger/index.js")).rejects.toThrow("bundles github-slugger");
});

test("every package accepts the Node version that the README names", () => {
  const [, version] = /Node (\d+\.\d+)/.exec(readFileSync("README.md", "utf8"));
  const refusing = Object.entries(lock.packages).filter(
    ([, { engines }]) => !satisfies(`${version}.0`, engines?.node ?? "*"),
  );
  expect(refusing.map(([path]) => path)).toEqual([]);
});
