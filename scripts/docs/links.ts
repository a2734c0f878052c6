import GithubSlugger from "github-slugger";
import { marked, type Token } from "marked";
import { posix } from "node:path";

const OUTSIDE = /^[a-z][a-z+.-]*:/;
const HTML_ADDRESS = /\b(?:src|srcset|href)="([^"]+)"/g;
/** A path from the project's root. One with a capital or a wildcard stands for many files. */
const SOURCE_PATH = /^(?:src|extension|cli|scripts|harness|bench|e2e|conformance|docs)\/[a-z\d_./-]*$/;

function tokensOf(markdown: string): Token[] {
  const tokens: Token[] = [];
  void marked.walkTokens(marked.lexer(markdown), (token) => void tokens.push(token));
  return tokens;
}

function anchorsOf(markdown: string): string[] {
  const slugger = new GithubSlugger();
  return tokensOf(markdown).flatMap((token) => (token.type === "heading" ? [slugger.slug(token.text)] : []));
}

function addressesIn(token: Token): string[] {
  if (token.type === "link" || token.type === "image") return [token.href];
  if (token.type === "html") return [...token.raw.matchAll(HTML_ADDRESS)].map(([, address = ""]) => address);
  if (token.type === "codespan" && SOURCE_PATH.test(token.text)) return [`/${token.text}`];
  return [];
}

/** What a page links to, shows or names within the project: paths from the root, and any heading after the `#`. */
export function targetsOf(page: string, markdown: string): { path: string; anchor?: string }[] {
  return tokensOf(markdown)
    .flatMap(addressesIn)
    .filter((address) => !OUTSIDE.test(address))
    .map((address) => {
      const [file, anchor] = decodeURI(address).split("#");
      const path = file ? posix.resolve("/", posix.dirname(page), file).slice(1) : page;
      return { path, anchor };
    });
}

/** Each target that is missing, as `page: target`. `pages` holds each Markdown file's text by its path. */
export function brokenLinks(pages: Map<string, string>, exists: (path: string) => boolean): string[] {
  return [...pages].flatMap(([page, markdown]) =>
    targetsOf(page, markdown).flatMap(({ path, anchor }) => {
      if (!exists(path)) return [`${page}: ${path}`];
      const text = pages.get(path);
      return anchor && text && !anchorsOf(text).includes(anchor) ? [`${page}: ${path}#${anchor}`] : [];
    }),
  );
}
