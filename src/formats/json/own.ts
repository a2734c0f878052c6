// Reads Keystile's own JSON export. Its attachments stay in the file until they are needed.
import { isObject } from "../../json.ts";
import { fromAnyBase64, toUtf8 } from "../bytes.ts";
import { decodeText } from "../decode.ts";
import type { DraftFile, OwnRecord, Source } from "../drafts/draft.ts";
import { numbered } from "../drafts/draft.ts";
import { ownRecord } from "../drafts/own.ts";
import { ImportError } from "../errors.ts";
import { LIMITS } from "../limits.ts";
import { bytesIn } from "../pieces.ts";
import { inlineFile, listOf, objectOf, objectsOf, parseJson, textOf, type Fields } from "./values.ts";
import { EXPORT_NAME, EXPORT_VERSION } from "./write.ts";

/** How an export begins until another program rewrites it. */
export const OWN_SIGNATURE = [...toUtf8(`{"format":"${EXPORT_NAME}",`)];
const DATA_OPENING = '"data":"';
const WINDOW_BYTES = 1 << 20;
const SHORTEST_LEFT_IN_FILE = 16 * 1024;

type Range = [start: number, end: number];

const entriesOf = (file: Fields) => [...listOf(file.logins), ...listOf(file.items)];
/** In format 1 a login's `attachments` was a field like any other that Keystile did not know. */
const hasAttachments = (file: Fields) => Number(file.version) > 1;

function readOwnRecord(record: unknown, inFile: Map<unknown, DraftFile>): OwnRecord {
  if (!isObject(record) || !Array.isArray(record.attachments)) return { record };
  const files = objectsOf(record.attachments).map(
    ({ name, data }) => [textOf(name), inFile.get(data) ?? inlineFile(data)] as const,
  );
  return ownRecord(record, files);
}

/** `inFile` has the attachments whose `data` is only a name for a part of the file. */
export function readOwn(file: Fields, inFile = new Map<unknown, DraftFile>()): Source | undefined {
  if (file.format !== EXPORT_NAME) return undefined;
  if (Number(file.version) > EXPORT_VERSION) throw new ImportError("NewerExport");
  if (!Array.isArray(file.logins)) throw new ImportError("DamagedFile");
  const read = (record: unknown) => (hasAttachments(file) ? readOwnRecord(record, inFile) : { record });
  return { format: "keystile-json", rows: numbered(entriesOf(file), read) };
}

/** Where the file has a long text in base64 under the key `data`. */
async function findData(file: Blob): Promise<Range[]> {
  const ranges: Range[] = [];
  const oneCharacterPerByte = new TextDecoder("latin1");
  const notBase64 = /[^\w+/=-]/g;
  let start: number | undefined;
  for (let at = 0; at < file.size; at += WINDOW_BYTES) {
    // With enough of the next window for an opening that begins at this one's last byte.
    const text = oneCharacterPerByte.decode(
      await bytesIn(file, at, at + WINDOW_BYTES + DATA_OPENING.length - 1),
    );
    for (let from = Math.max(0, (start ?? 0) - at); ;) {
      if (start === undefined) {
        const opening = text.indexOf(DATA_OPENING, from);
        if (opening < 0) break;
        from = opening + DATA_OPENING.length;
        start = at + from;
      }
      notBase64.lastIndex = from;
      const end = notBase64.exec(text);
      if (!end) break;
      from = end.index;
      if (end[0] === '"' && at + from - start >= SHORTEST_LEFT_IN_FILE) ranges.push([start, at + from]);
      start = undefined;
    }
  }
  return ranges;
}

/** Parses the file with each of these ranges replaced by its name. */
async function parseWithout(file: Blob, ranges: Map<string, Range>): Promise<Fields> {
  const parts: BlobPart[] = [];
  let at = 0;
  for (const [name, [start, end]] of ranges) {
    parts.push(file.slice(at, start), name);
    at = end;
  }
  const text = new Blob([...parts, file.slice(at)]);
  if (text.size > LIMITS.fileWithAttachmentsBytes) throw new ImportError("FileTooLarge");
  return objectOf(parseJson(decodeText(await bytesIn(text)).text));
}

async function base64File(text: Blob): Promise<DraftFile> {
  const padding = (await text.slice(-2).text()).replace(/[^=]/g, "").length;
  async function read() {
    const bytes = fromAnyBase64(await text.text());
    if (!bytes) throw new ImportError("DamagedFile");
    return bytes;
  }
  return { name: "", size: Math.floor(((text.size - padding) * 3) / 4), read };
}

/** Reads a file that begins with `OWN_SIGNATURE`, however large its attachments make it. */
export async function readOwnFile(file: Blob): Promise<Source> {
  const prefix = crypto.randomUUID();
  const found = new Map((await findData(file)).map((range, index) => [`${prefix}/${index}`, range]));
  const first = await parseWithout(file, found);

  // A field that Keystile does not know may have a `data` of its own, which must be read after all.
  const records = hasAttachments(first) ? objectsOf(entriesOf(first)) : [];
  const claimed = new Set(
    records.flatMap(({ attachments }) => objectsOf(attachments).map(({ data }) => data)),
  );
  const ranges = new Map([...found].filter(([name]) => claimed.has(name)));
  const parsed = ranges.size === found.size ? first : await parseWithout(file, ranges);

  const inFile = new Map<unknown, DraftFile>();
  for (const [name, range] of ranges) inFile.set(name, await base64File(file.slice(...range)));
  const source = readOwn(parsed, inFile);
  if (!source) throw new ImportError("UnknownFormat");
  return source;
}
