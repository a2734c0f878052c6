// Which folder may import from which. docs/reference/architecture.md explains the parts.
import { existsSync, readdirSync } from "node:fs";

/** What each part of the library may import from the others: a whole part, or a path inside one. */
const LIBRARY = {
  url: [],
  forms: [],
  generator: [],
  totp: [],
  login: ["url", "record/fields"],
  record: ["url", "login"],
  errand: ["url", "record", "login", "forms"],
  address: ["forms/checkout", "record"],
  sites: ["url", "record", "login", "generator"],
  passkey: ["url", "record", "login"],
  vault: ["url", "record", "login"],
  health: ["url", "record", "login"],
  formats: ["url", "record", "login", "passkey", "totp", "vault/crypto", "vault/errors.ts"],
  transfer: ["url", "record", "login", "totp", "vault", "formats"],
  backups: ["record", "login", "vault", "formats", "transfer"],
  sync: ["url", "record", "login", "vault"],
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
        except: allowed[folder].flatMap((path) =>
          path.startsWith(`${other}/`) ? path.slice(other.length + 1) : [],
        ),
        message: `${parent}${folder} may not import from ${parent}${other}. ${advice}`,
      })),
  );
}

export function layerZones(root) {
  const pagesFolder = `${root}/extension/pages`;
  const pages = existsSync(pagesFolder) ? readdirSync(pagesFolder) : [];
  return [
    ...zonesFor("", PROJECT, "What tests and benchmarks share belongs in harness."),
    ...zonesFor("src/", LIBRARY, "Imports run towards record and url."),
    ...zonesFor("extension/", EXTENSION, "Imports run from pages to features to ui."),
    ...zonesFor(
      "extension/pages/",
      Object.fromEntries(pages.map((page) => [page, []])),
      "What pages share belongs in features.",
    ),
  ];
}
