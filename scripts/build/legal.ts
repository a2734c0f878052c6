import { appendFileSync, copyFileSync } from "node:fs";
import { join } from "node:path";
import type { Plugin } from "vite";

export const NOTICES = "THIRD-PARTY-NOTICES.md";

const BUNDLED_DATA = `
## Data within these packages

- tldts holds the Public Suffix List (https://publicsuffix.org), under the Mozilla Public License 2.0.
- tr46 holds tables derived from the Unicode Character Database (https://www.unicode.org/license.txt).
`;

/** Puts the licence into a build, and completes the notices that Vite gathers from the bundled packages. */
export function legalFiles(): Plugin {
  return {
    name: "keystile:legal",
    writeBundle({ dir = "" }) {
      copyFileSync("LICENSE", join(dir, "LICENSE"));
      appendFileSync(join(dir, NOTICES), BUNDLED_DATA);
    },
  };
}
