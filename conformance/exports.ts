import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { IDBFactory, IDBKeyRange } from "fake-indexeddb";
import { hasCode } from "../src/errors.ts";
import { isLogin, type VaultRecord } from "../src/record/record.ts";
import { canonicalJson } from "../src/json.ts";
import { commitImport } from "../src/transfer/apply.ts";
import { openProtected } from "../src/formats/json/bitwarden-protected.ts";
import { readImport, type ImportResult } from "../src/formats/read.ts";
import { audit } from "../src/formats/testing/audit.ts";
import { Vault } from "../src/vault/vault.ts";
import type { Score } from "./score.ts";

type Read = typeof readImport;

export interface ExportOptions {
  /** Each is tried on a file that asks for one. */
  passwords: string[];
  /** The `readImport` of an earlier release, whose import of each file this one must complete. */
  readEarlier?: Read;
}

async function opened(bytes: Buffer, passwords: string[]) {
  for (const password of passwords) {
    try {
      return { password, result: await readImport(bytes, "", { password }) };
    } catch (error) {
      if (!hasCode(error, "WrongFilePassword")) throw error;
    }
  }
  return { password: "", result: await readImport(bytes) };
}

async function inTheClear(path: string, bytes: Buffer, password: string): Promise<Uint8Array> {
  if (path.endsWith(".kdbx"))
    return execFileSync("keepassxc-cli", ["export", "--quiet", path], { input: password });
  if (!bytes.includes('"passwordProtected"')) return bytes;
  return Buffer.from(await openProtected(JSON.parse(bytes.toString()), password));
}

const recordsIn = ({ logins, items = [] }: ImportResult): VaultRecord[] => [...logins, ...items];

/** A record without what depends on when and how often it was imported. */
function settled(record: VaultRecord): string {
  const { id, timeCreated, history, customFields = [], ...rest } = record;
  const fields = customFields.map(canonicalJson).sort();
  return canonicalJson({ ...rest, fields, ...(isLogin(record) && { timePasswordChanged: 0 }) });
}

async function vaultAfter(...imports: ImportResult[]): Promise<string[]> {
  const vault = new Vault({ indexedDB: new IDBFactory(), IDBKeyRange });
  await vault.create("conformance");
  for (const result of imports) await commitImport(vault, recordsIn(result));
  return (await vault.read((reader) => reader.allRecords())).map(settled);
}

function differences(label: string, actual: string[], wanted: string[]): string[] {
  const odd = actual.filter((record) => !wanted.includes(record));
  const count = actual.length === wanted.length ? [] : [`${actual.length} records for ${wanted.length}`];
  return [...count, ...odd].map((difference) => `${label}: ${difference}`);
}

async function scoreFile(
  path: string,
  name: string,
  { passwords, readEarlier }: ExportOptions,
): Promise<Score> {
  const bytes = readFileSync(path);
  const { password, result } = await opened(bytes, passwords);
  const { checked, lost } = audit(await inTheClear(path, bytes, password), result);
  const once = await vaultAfter(result);
  const failures = [
    ...lost.map((value) => `lost ${value}`),
    ...differences(
      "imported twice",
      await vaultAfter(result, await readImport(bytes, "", { password })),
      once,
    ),
  ];
  const earlier = await readEarlier?.(bytes, name, { password }).catch(() => undefined);
  // A release that took an attachment for the export has nothing of the export to complete.
  if (earlier?.format === result.format)
    failures.push(...differences("after the earlier release", await vaultAfter(earlier, result), once));
  return { name: `Audit ${name}`, total: checked + (earlier?.format === result.format ? 2 : 1), failures };
}

/** Every value of each export in a folder must come in, and importing it again must give the same vault. */
export async function auditExports(folder: string, options: ExportOptions): Promise<Score[]> {
  const scores = [];
  for (const name of readdirSync(folder).filter((file) => !/\.(?:md|yml)$/.test(file)))
    scores.push(await scoreFile(join(folder, name), name, options));
  return scores;
}
