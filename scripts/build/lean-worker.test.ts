import { build } from "vite";
import { expect, test } from "vitest";
import { leanWorker } from "./lean-worker.ts";

const buildAsWorker = (entry) =>
  build({
    configFile: false,
    logLevel: "silent",
    plugins: [leanWorker()],
    build: { write: false, lib: { entry, formats: ["es"] } },
  });

test.each([
  ["src/generator/passphrase.ts", "a word list"],
  ["src/formats/csv/write.ts", "a file format"],
  ["node_modules/asn1js/build/index.es.js", "an ASN.1 parser"],
  ["src/forms/detect/index.ts", "form detection"],
  ["extension/ui/mount.ts", "a user interface"],
])("a worker that takes in %s is refused", async (entry, reason) => {
  await expect(buildAsWorker(entry)).rejects.toThrow(reason);
});

test("a worker may generate passwords", async () => {
  await expect(buildAsWorker("src/generator/index.ts")).resolves.toBeDefined();
});
