import type { Plugin } from "vite";

/** The browser reads the whole worker each time it wakes it, so these belong to the pages that use them. */
const FOR_PAGES_ONLY: Record<string, RegExp> = {
  "the strength estimator or a word list": /\/node_modules\/@zxcvbn-ts\//,
  "a file format":
    /\/node_modules\/(papaparse|fflate)\/|\/src\/formats\/((columns|csv|cxf|json|xml)\/|kdbx\/(read|write)\.)/,
  "an ASN.1 parser": /\/node_modules\/asn1js\//,
  "form detection": /\/src\/forms\/(detect|signals)\//,
  "a user interface": /\/node_modules\/(lucide-)?preact\//,
};

/** Keeps the worker quick to start. Fails the build when its bundle takes in code that only pages should load. */
export const leanWorker = (): Plugin => ({
  name: "keystile:lean-worker",
  // One character outside ASCII makes the browser hold the whole script at two bytes a character.
  outputOptions: (options) => ({ ...options, minify: { codegen: { asciiOnly: true } } }),
  renderChunk(_code, { modules }) {
    const bundled = Object.keys(modules).filter((id) => modules[id]?.renderedLength);
    for (const [what, pattern] of Object.entries(FOR_PAGES_ONLY)) {
      const id = bundled.find((path) => pattern.test(path));
      if (!id) continue;
      const importers = this.getModuleInfo(id)?.importers.join(", ");
      this.error(`The worker must not bundle ${what}, but holds ${id}, imported by ${importers}.`);
    }
  },
});
