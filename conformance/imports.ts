import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { parse } from "yaml";
import { NO_SITE } from "../src/record/fields/no-site.ts";
import type { Login } from "../src/login/login.ts";
import { readImport } from "../src/formats/read.ts";
import { toOrigin } from "../src/url/origin.ts";
import type { Score, Suite } from "./score.ts";

interface Expected {
  title: string;
  password?: string;
  login?: string;
  url?: string;
  comments?: string;
  group?: string;
}

export const FILE_PASSWORDS: Record<string, string> = {
  "keepass.kdbx": "correct horse battery staple",
  "bitwarden-protected.json": "a",
};
/** What each format has no place for. The Firefox file's authors also put titles where its addresses belong. */
const LACKS: Record<string, string[]> = {
  "1password-csv": ["folder"],
  "chrome-csv": ["folder"],
  "firefox-csv": ["folder", "title", "notes", "origin"],
};
/** A file that holds other entries than the list's, so it is judged by its own items. */
const OTHER_ENTRIES = "bitwarden-other.json";
/** It holds other entries too, and is judged by the audit alone. */
const PROTECTED = "bitwarden-protected.json";

function differences(entry: Expected, logins: Login[], format: string): string[] {
  const login = logins.find(({ password }) => password === entry.password);
  if (!login) return ["missing"];
  const wanted = {
    username: entry.login,
    origin: entry.url ? toOrigin(entry.url) : NO_SITE,
    title: entry.title,
    notes: entry.comments,
    folder: entry.group,
  };
  // One title in the list is an address, which the KeePass database holds without its scheme.
  if (entry.title === `https://${login.title}`) wanted.title = login.title ?? "";
  const fields = Object.keys(wanted) as (keyof typeof wanted)[];
  return fields.filter((field) => !LACKS[format]?.includes(field) && login[field] !== wanted[field]);
}

function ownEntries(json: string): Expected[] {
  const { items, folders } = JSON.parse(json);
  return items.map((item: (typeof items)[number]) => ({
    title: item.name,
    password: item.login?.password,
    login: item.login?.username,
    url: item.login?.uris?.[0].uri,
    comments: item.notes ?? undefined,
    group: folders.find(({ id }: { id: string }) => id === item.folderId)?.name,
  }));
}

async function scoreFile(folder: string, name: string, listed: Expected[]): Promise<Score> {
  const bytes = readFileSync(join(folder, name));
  const entries = name === OTHER_ENTRIES ? ownEntries(bytes.toString()) : listed;
  const { format, logins, items } = await readImport(bytes, name, { password: FILE_PASSWORDS[name] });
  const withPassword = entries.filter(({ password }) => password);
  const failures = withPassword.flatMap((entry, index) => {
    const wrong = differences(entry, logins, format);
    return wrong.length > 0 ? [`login ${index + 1}: ${wrong.join(", ")}`] : [];
  });
  const missing = entries.length - withPassword.length - items.length;
  if (missing > 0) failures.push(...Array<string>(missing).fill("an entry without a password is missing"));
  return { name: `Import ${name}`, total: entries.length, failures };
}

export const imports: Suite = async (dataFolder) => {
  const folder = join(dataFolder, "imports");
  const listed = parse(readFileSync(join(folder, "expected.yml"), "utf8")) as Expected[];
  const names = readdirSync(folder).filter((name) => !["expected.yml", PROTECTED].includes(name));
  return Promise.all(names.map((name) => scoreFile(folder, name, listed)));
};
