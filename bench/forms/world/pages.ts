import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { gunzipSync } from "node:zlib";
import { getDomainWithoutSuffix } from "tldts";

export interface WorldPage {
  file: string;
  /** One name for a shop's pages in every country, so that they are all held out or none. */
  site: string;
  country: string | undefined;
  /** By each control's index among the page's inputs, lists and text areas. */
  labels: Record<number, string>;
}

/** A file is named like `QA_DE_www.shop.de.html.gz` or `EN_B12a.html.gz`, where the last letter counts a shop's pages. */
export function readWorld(folder: string): WorldPage[] {
  const listed = JSON.parse(readFileSync(join(folder, "labels.json"), "utf8")) as WorldPage[];
  return listed.map(({ file, labels }) => {
    const parts = file.replace(".html.gz", "").split("_");
    const name = parts.at(-1) ?? "";
    const site = getDomainWithoutSuffix(name) ?? name.replace(/(?<=\d)[a-z]$/, "");
    const country = parts.find((part) => /^[A-Z]{2}$/.test(part) && part !== "QA");
    return { file, labels, site, country: country === "UK" ? "GB" : country };
  });
}

/** An eighth of the shops is kept out of tuning, to estimate the score on shops that nobody has seen. */
export function isHeldOutShop({ site }: WorldPage): boolean {
  const hash = createHash("sha256").update(site).digest();
  return hash.readUInt8(0) % 4 === 0 && hash.readUInt8(1) % 2 === 0;
}

export const markupOf = (folder: string, { file }: WorldPage): Buffer =>
  gunzipSync(readFileSync(join(folder, "pages", file)));
