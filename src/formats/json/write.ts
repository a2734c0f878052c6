import { isItem, isLogin, type VaultRecord } from "../../record/record.ts";
import { withFirefoxNames } from "../../login/login.ts";
import { toBase64, toUtf8, type Bytes } from "../bytes.ts";
import { attachmentsOf, withContents, type ReadContent } from "../contents.ts";
import { slicesOf } from "../pieces.ts";

/** A multiple of three, so that the slices join without padding between them. */
const SLICE_BYTES = 3 << 18;

export const EXPORT_NAME = "keystile";
export const EXPORT_VERSION = 2;

function* listed(records: readonly object[]): Generator<string> {
  for (const [index, record] of records.entries()) yield `${index > 0 ? "," : ""}\n${JSON.stringify(record)}`;
  yield "\n";
}

/** Every field of every record, one record a line, with logins under Firefox's names. */
export function jsonPieces(records: readonly VaultRecord[]): string[] {
  return [
    `{"format":"${EXPORT_NAME}","version":${EXPORT_VERSION},"logins":[`,
    ...listed(records.filter(isLogin).map(withFirefoxNames)),
    `],"items":[`,
    ...listed(records.filter(isItem)),
    "]}\n",
  ];
}

/** The export with the content of its attachments, read one at a time. Only that content comes as bytes. */
export async function* jsonWithContents(
  records: readonly VaultRecord[],
  read: ReadContent,
): AsyncGenerator<string | Bytes> {
  const mark = crypto.randomUUID();
  const marks = new Map([...attachmentsOf(records).keys()].map((digest) => [digest, mark + digest]));
  const marked = new RegExp(`,"data":"${mark}([^"]*)"`);
  for (const piece of jsonPieces(records.map((record) => withContents(record, marks)))) {
    const [before = "", ...rest] = piece.split(marked);
    yield before;
    for (let index = 0; index < rest.length; index += 2) {
      const [digest = "", after = ""] = rest.slice(index, index + 2);
      const content = await read(digest);
      if (content) {
        yield ',"data":"';
        for (const slice of slicesOf(content, SLICE_BYTES)) yield toUtf8(toBase64(slice));
        yield '"';
      }
      yield after;
    }
  }
}
