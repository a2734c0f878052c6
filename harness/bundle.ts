import { fileURLToPath } from "node:url";
import { build } from "vite";

/** Bundles a module as a minified script that puts its exports on `globalThis[name]`. */
export async function bundleForPage(entry: URL, name: string): Promise<string> {
  const result = await build({
    configFile: false,
    logLevel: "error",
    publicDir: false,
    build: { write: false, minify: true, lib: { entry: fileURLToPath(entry), name, formats: ["iife"] } },
  });
  const [bundle] = [result].flat();
  if (!bundle || !("output" in bundle)) throw new Error("The bundler produced no script.");
  return `${bundle.output[0].code};globalThis.${name}=${name};`;
}
