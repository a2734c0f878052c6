import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { join } from "node:path";
import type { FieldRole } from "../../src/forms/types.ts";

export type Label = FieldRole | "unscored";

export interface CorpusPage {
  file: string;
  site: string;
  title: string;
  inputs: { index: number; role: Label }[];
}

export function readCorpus(folder: string): CorpusPage[] {
  return JSON.parse(readFileSync(join(folder, "labels.json"), "utf8")) as CorpusPage[];
}

/** A quarter of the sites is kept out of tuning, to estimate the score on sites that nobody has seen. */
export function isHeldOut(page: { site: string }): boolean {
  return createHash("sha256").update(page.site).digest().readUInt8(0) % 4 === 0;
}

const CORPUS_HOST = "forms.example";

/** Lets a page load nothing and run nothing. */
export const PAGE_POLICY = "default-src 'none'; style-src 'unsafe-inline'; img-src data:";

/** Serves the pages on loopback. */
export async function serveCorpus(folder: string, pages: CorpusPage[]) {
  const files = new Set(pages.map((page) => page.file));
  const server = createServer((request, response) => {
    const file = request.url?.slice(1) ?? "";
    if (!files.has(file)) return void response.writeHead(404).end();
    response.writeHead(200, {
      "content-type": "text/html; charset=utf-8",
      "content-security-policy": PAGE_POLICY,
    });
    response.end(readFileSync(join(folder, "pages", file)));
  });
  await new Promise<void>((resolve) => server.listen(0, "127.0.0.1", resolve));
  const origin = `http://${CORPUS_HOST}:${(server.address() as AddressInfo).port}`;
  const close = () => {
    server.close();
    server.closeAllConnections();
  };
  return { origin, close };
}
