import { isObject } from "../../json.ts";
import type { DraftFile, OwnRecord, Source } from "../drafts/draft.ts";
import { ImportError } from "../errors.ts";
import { readExchange } from "../cxf/read.ts";
import { ownRecord } from "../drafts/own.ts";
import { openProtected } from "./bitwarden-protected.ts";
import { readBitwarden } from "./bitwarden.ts";
import { readEnpass } from "./enpass.ts";
import { readKeeper } from "./keeper.ts";
import { readOnePassword } from "./one-password.ts";
import { readProtonPass } from "./proton-pass.ts";
import { readRecords, readSafariCards } from "./records.ts";
import { inlineFile, listOf, objectOf, objectsOf, sourceOf, textOf, type Fields } from "./values.ts";
import { EXPORT_NAME, EXPORT_VERSION } from "./write.ts";

function readOwnRecord(record: unknown): OwnRecord {
  if (!isObject(record) || !Array.isArray(record.attachments)) return { record };
  const files = objectsOf(record.attachments).map(
    ({ name, data }) => [textOf(name), inlineFile(data)] as const,
  );
  return ownRecord(record, files);
}

function readOwn(file: Fields): Source | undefined {
  if (file.format !== EXPORT_NAME) return undefined;
  if (Number(file.version) > EXPORT_VERSION) throw new ImportError("NewerExport");
  if (!Array.isArray(file.logins)) throw new ImportError("DamagedFile");
  // In format 1 a login's `attachments` was a field like any other that Keystile did not know.
  const read = Number(file.version) > 1 ? readOwnRecord : (record: unknown) => ({ record });
  return sourceOf("keystile-json", [...listOf(file.logins), ...listOf(file.items)], read);
}

/** Each gives `undefined` for another program's file. The more particular are first. */
const READERS: ((file: Fields, attachments: DraftFile[]) => Source | undefined)[] = [
  readOwn,
  readBitwarden,
  readOnePassword,
  readExchange,
  readProtonPass,
  readEnpass,
  readKeeper,
  readSafariCards,
];

function parse(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    // The parser's own message quotes the file.
    throw new ImportError("InvalidJson");
  }
}

export async function readJson(
  text: string,
  attachments: DraftFile[] = [],
  password?: string,
): Promise<Source> {
  const outer = parse(text);
  const { encrypted, passwordProtected } = objectOf(outer);
  const json = encrypted && passwordProtected ? parse(await openProtected(objectOf(outer), password)) : outer;
  const file = objectOf(json);
  if (file.encrypted === true) throw new ImportError("EncryptedExport");
  for (const read of READERS) {
    const source = read(file, attachments);
    if (source) return source;
  }
  const source = readRecords(json);
  if (!source) throw new ImportError("UnknownFormat");
  return source;
}
