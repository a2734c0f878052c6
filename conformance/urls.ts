import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { parseUrl, type ParsedUrl } from "../src/url/parse.ts";
import type { Score, Suite } from "./score.ts";

type UrlCase = { input: string; base: string | null; failure?: true } & Record<string, unknown>;

/** The files mix cases with comments, which are bare strings. */
async function readCases<Case>(path: string): Promise<Case[]> {
  const items = JSON.parse(await readFile(path, "utf8")) as (Case | string)[];
  return items.filter((item): item is Case => typeof item !== "string");
}

const score = <Case>(name: string, cases: Case[], passes: (item: Case) => boolean): Score => ({
  name,
  total: cases.length,
  failures: cases.filter((item) => !passes(item)).map((item) => JSON.stringify(item).slice(0, 160)),
});

const asBrowserUrl = (url: ParsedUrl) => ({
  href: url.href,
  origin: url.origin ?? "null",
  protocol: `${url.scheme}:`,
  username: url.username,
  password: url.password,
  hostname: url.hostname,
  port: String(url.port ?? ""),
  pathname: url.path,
  search: url.query ? `?${url.query}` : "",
  hash: url.fragment ? `#${url.fragment}` : "",
});

function parsesAsExpected(expected: UrlCase): boolean {
  const url = parseUrl(expected.input, expected.base);
  if (!url || expected.failure) return !url && expected.failure === true;
  return Object.entries(asBrowserUrl(url)).every(
    ([part, value]) => !(part in expected) || expected[part] === value,
  );
}

const parseHost = (host: string) => parseUrl(`https://${host}/x`);

export const urls: Suite = async (dataFolder) => {
  const file = (name: string) => join(dataFolder, "url", name);
  const suffixCases = (await readFile(file("public-suffix-tests.txt"), "utf8"))
    .split("\n")
    .filter((line) => line.trim() && !line.startsWith("//"))
    .map((line) =>
      line
        .trim()
        .split(" ")
        .map((host) => (host === "null" ? null : host)),
    );

  return [
    score("URL parsing", await readCases<UrlCase>(file("urltestdata.json")), parsesAsExpected),
    score(
      "IDNA",
      await readCases<{ input: string; output: string | null }>(file("toascii.json")),
      ({ input, output }) => (parseHost(input)?.hostname ?? null) === output,
    ),
    score("Public suffixes", suffixCases, ([host, domain]) => {
      const expected = domain ? parseHost(domain)?.hostname : null;
      return (parseUrl(`https://${host ?? ""}`)?.registrableDomain ?? null) === expected;
    }),
  ];
};
