import type { Bytes } from "./bytes.ts";
import { checkEntryCount } from "./collect.ts";
import { readCsv } from "./csv/read.ts";
import { readTable } from "./csv/table.ts";
import { decodeText, startsWithBytes } from "./decode.ts";
import { ImportError } from "./errors.ts";
import { newItem, type Source } from "./item.ts";
import { listZip, type ZipMember } from "./zip.ts";

const ZIP_SIGNATURE = [0x50, 0x4b, 3, 4];
/** Where 1Password, Dashlane and Proton Pass keep the logins. */
const MAIN_MEMBERS = ["export.data", "credentials.csv", "data.json"];
const DASHLANE_COMPANIONS = ["wifi.csv", "securenotes.csv", "payments.csv", "ids.csv", "personalinfo.csv"];

const baseName = ({ name }: ZipMember) => name.slice(name.lastIndexOf("/") + 1).toLowerCase();

/** The export inside a zip, or the file itself when it is none. */
export async function unpack(bytes: Bytes): Promise<{ bytes: Bytes; companions: ZipMember[] }> {
  if (!startsWithBytes(bytes, ZIP_SIGNATURE)) return { bytes, companions: [] };
  // The shortest path first, so that an attachment never stands in for the export.
  const members = listZip(bytes).sort((a, b) => a.name.length - b.name.length);
  const named = (names: string[]) =>
    names.flatMap((name) => members.find((member) => baseName(member) === name) ?? []);
  if (named(["workbook.xml", "content.xml", "document.iwa"]).length > 0) throw new ImportError("Workbook");

  const exports = members.filter((member) => /^[^.].*\.(?:csv|tsv|json|xml|kdbx)$/.test(baseName(member)));
  const main = named(MAIN_MEMBERS)[0] ?? (exports.length === 1 ? exports[0] : undefined);
  if (!main) throw new ImportError(named(["data.pgp"]).length > 0 ? "EncryptedExport" : "UnknownFormat");
  const companions = baseName(main) === "credentials.csv" ? named(DASHLANE_COMPANIONS) : [];
  return { bytes: await main.read(), companions };
}

/** Dashlane's Wi-Fi keys, notes and cards are files of their own. Their rows are numbered on from the logins'. */
export async function withCompanions(source: Source, companions: ZipMember[]): Promise<Source> {
  if (companions.length === 0) return source;
  const rows = [...source.rows];
  for (const member of companions) {
    const { text } = decodeText(await member.read());
    const body = readTable(text, { hasHeader: false }).rows.slice(1);
    checkEntryCount(rows.length + body.length);
    const items =
      baseName(member) === "wifi.csv" && body.length > 0
        ? Array.from(readCsv(text).rows, ([, item]) => item)
        : body.map(() => newItem({ isOtherKind: true, title: baseName(member) }));
    for (const item of items) rows.push([(rows.at(-1)?.[0] ?? 1) + 1, item]);
  }
  return { ...source, rows };
}
