import { DEEPEST_KEPT, withDeepPartsAsText } from "../../record/limits.ts";
import type { DraftFile, Source } from "../drafts/draft.ts";
import { ImportError } from "../errors.ts";
import { readExchange } from "../cxf/read.ts";
import { openProtected } from "./bitwarden-protected.ts";
import { readBitwarden } from "./bitwarden.ts";
import { readEnpass } from "./enpass.ts";
import { readKeeper } from "./keeper.ts";
import { readOnePassword } from "./one-password.ts";
import { readOwn } from "./own.ts";
import { readProtonPass } from "./proton-pass.ts";
import { readRecords, readSafariCards } from "./records.ts";
import { objectOf, parseJson, type Fields } from "./values.ts";

/** Each gives `undefined` for another program's file. The more particular are first. */
const READERS: ((file: Fields, attachments: DraftFile[]) => Source | undefined)[] = [
  (file) => readOwn(file),
  readBitwarden,
  readOnePassword,
  readExchange,
  readProtonPass,
  readEnpass,
  readKeeper,
  readSafariCards,
];

/** Readers recurse. An entry that is cut here is still too deep, and is reported as such. */
const parse = (text: string) => withDeepPartsAsText(parseJson(text), 2 * DEEPEST_KEPT);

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
