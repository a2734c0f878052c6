// Writes fixtures/format-2/ afresh: npx tsx src/transfer/testing/remake-format-2.ts
// Once a release has written format 2, those files stand for the ones in users' hands. Then delete this script.
import { mkdirSync, writeFileSync } from "node:fs";
import { jsonPieces } from "../json/write.ts";
import { writeBackup } from "../kdbx/write.ts";
import { AWKWARD_RECORDS } from "./awkward-items.ts";

const folder = new URL("../fixtures/format-2/", import.meta.url);
mkdirSync(folder, { recursive: true });
writeFileSync(new URL("records.json", folder), `${JSON.stringify(AWKWARD_RECORDS, null, 2)}\n`);
writeFileSync(new URL("export.json", folder), jsonPieces(AWKWARD_RECORDS).join(""));
writeFileSync(new URL("backup.kdbx", folder), await writeBackup(AWKWARD_RECORDS, "format two pässword"));
