import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { UnwatchedChromium } from "../support/unwatched.ts";
import { newKdfParameters } from "../../src/vault/crypto/password-key.ts";

/** A browser whose extension does nothing but answer, and perhaps run one statement in every frame. */
export async function launchEmptyExtension(web, { inPages = false } = {}) {
  const folder = mkdtempSync(join(tmpdir(), "empty-extension-"));
  process.once("exit", () => rmSync(folder, { recursive: true, force: true }));
  const manifest = {
    manifest_version: 3,
    name: "Empty",
    version: "1",
    background: { service_worker: "worker.js" },
    ...(inPages && {
      content_scripts: [
        { js: ["content.js"], matches: ["<all_urls>"], run_at: "document_start", all_frames: true },
      ],
    }),
  };
  writeFileSync(join(folder, "content.js"), "globalThis.hasRun = true");
  writeFileSync(join(folder, "manifest.json"), JSON.stringify(manifest));
  writeFileSync(
    join(folder, "worker.js"),
    "chrome.runtime.onMessage.addListener((_, __, reply) => reply({ ok: true }))",
  );
  return UnwatchedChromium.launch({ web, extension: folder });
}

/** Returns a measure of Argon2id alone, with the vault's library and parameters, in the same browser. */
export async function bareKeyDerivation(keystile) {
  const library = createRequire(import.meta.url).resolve("hash-wasm/dist/argon2.umd.min.js");
  await keystile.control.evaluate(readFileSync(library, "utf8"));
  return () =>
    keystile.control.evaluate(async ({ memoryKiB, passes, lanes, salt }) => {
      const start = performance.now();
      const costs = { memorySize: memoryKiB, iterations: passes, parallelism: lanes };
      await hashwasm.argon2id({ password: "a password", salt, hashLength: 32, ...costs });
      return performance.now() - start;
    }, newKdfParameters());
}
