// Which folder may import from which. docs/reference/architecture.md explains the parts.
import { existsSync, readdirSync } from "node:fs";

/** What each part of the library may import from the others. */
const LIBRARY = {
  url: [],
  forms: [],
  generator: [],
  totp: [],
  login: ["url"],
  sites: ["url", "login", "generator"],
  passkey: ["url", "login"],
  item: ["url", "login", "passkey"],
  vault: ["url", "login", "passkey", "item"],
  health: ["url", "login", "item"],
  transfer: ["url", "login", "passkey", "item", "totp", "vault"],
  sync: ["url", "login", "passkey", "item", "vault"],
};

/** What each part of the extension may import from the others. */
const EXTENSION = {
  platform: [],
  messages: [],
  ui: ["platform"],
  features: ["platform", "messages", "ui"],
  pages: ["platform", "messages", "ui", "features"],
  content: ["platform", "messages"],
  background: ["platform", "messages"],
};

/** What each top folder may import from the others. */
const PROJECT = {
  src: [],
  extension: ["src"],
  cli: [],
  scripts: ["src", "cli", "harness"],
  harness: ["src", "cli"],
  conformance: ["src"],
  bench: ["src", "extension", "cli", "harness"],
  e2e: ["src", "extension", "cli", "harness"],
};

/** Zones for `import-x/no-restricted-paths`: each folder is kept from the siblings that are not listed for it. */
function zonesFor(parent, allowed, advice) {
  return Object.keys(allowed).flatMap((folder) =>
    Object.keys(allowed)
      .filter((other) => other !== folder && !allowed[folder].includes(other))
      .map((other) => ({
        target: parent + folder,
        from: parent + other,
        message: `${parent}${folder} may not import from ${parent}${other}. ${advice}`,
      })),
  );
}

export function layerZones(root) {
  const pagesFolder = `${root}/extension/pages`;
  const pages = existsSync(pagesFolder) ? readdirSync(pagesFolder) : [];
  return [
    ...zonesFor("", PROJECT, "What tests and benchmarks share belongs in harness."),
    ...zonesFor("src/", LIBRARY, "Imports run towards login and url."),
    ...zonesFor("extension/", EXTENSION, "Imports run from pages to features to ui."),
    ...zonesFor(
      "extension/pages/",
      Object.fromEntries(pages.map((page) => [page, []])),
      "What pages share belongs in features.",
    ),
  ];
}
