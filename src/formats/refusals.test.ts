import { randomBytes } from "node:crypto";
import fc from "fast-check";
import { zipSync } from "fflate";
import { expect, test } from "vitest";
import { KeystileError } from "../errors.ts";
import { checkValid } from "../login/validate.ts";
import { writeCsv } from "./csv/write.ts";
import { jsonPieces } from "./json/write.ts";
import { RECORD_LIMITS } from "../record/limits.ts";
import { LIMITS } from "./limits.ts";
import { SKIP_REASONS } from "./drafts/reasons.ts";
import { AWKWARD_LOGINS } from "./testing/awkward-logins.ts";
import { bytesOf, read, refusalOf } from "./testing/files.ts";

const CSV = bytesOf("url,username,password\nshop.example,reader,a rather long secret\n");

/** A zip whose directory declares another size for its one member. */
function zipDeclaring(size, content) {
  const zip = Buffer.from(zipSync({ "credentials.csv": content }));
  zip.writeUInt32LE(size, zip.lastIndexOf("PK\x01\x02") + 24);
  return zip;
}

function tableOf(columns) {
  const others = Array.from({ length: columns - 3 }, (_, index) => `extra ${index}`);
  return `url,username,password,${others}\nshop.example,reader,secret,${others.map(() => "x")}\n`;
}

function xmlOf(root, depth) {
  const [open, close] = ["<group>", "</group>"].map((tag) => tag.repeat(depth - 3));
  return `<${root}>${open}<entry><password>p</password></entry>${close}</${root}>`;
}

test.each([
  ["EmptyFile", () => " \n"],
  ["FileTooLarge", () => new Uint8Array(LIMITS.fileBytes + 1)],
  ["TooManyEntries", () => `url,password\n${"a,b\n".repeat(LIMITS.entries + 1)}`],
  ["TooManyEntries", () => Array(LIMITS.entries + 1).fill({ password: "p" })],
  ["TooManyColumns", () => `url,password\n${",".repeat(LIMITS.columns)}`],
  ["TooManyColumns", () => tableOf(LIMITS.columns + 1)],
  ["TooManyColumns", () => tableOf(LIMITS.columns + 1).replaceAll(",", ";")],
  ["TooManyColumns", () => tableOf(50_000).replace(/[^,\n]+/g, '"$&"')],
  ["TooManyColumns", () => `${"a\t".repeat(LIMITS.columns)}b\n`.repeat(3)],
  ["accepted", () => tableOf(LIMITS.columns)],
  ["XmlTooDeep", () => xmlOf("passwordsafe", LIMITS.xmlDepth + 1)],
  ["XmlTooDeep", () => xmlOf("KeePassFile", LIMITS.xmlDepth + 1)],
  ["accepted", () => xmlOf("passwordsafe", LIMITS.xmlDepth)],
  ["UnzipsTooLarge", () => zipDeclaring(LIMITS.fileBytes + 1, randomBytes(200_000))],
  ["DamagedFile", () => zipDeclaring(100, new Uint8Array(5_000_000))],
  ["EncryptedExport", () => ({ encrypted: true, data: "2.abc" })],
  ["EncryptedExport", () => ({ logins: [{ hostname: "https://shop.example", encryptedPassword: "MDI" }] })],
  ["NewerExport", () => ({ format: "keystile", version: 3, logins: [] })],
  ["Workbook", () => zipSync({ "xl/workbook.xml": CSV })],
  ["SpreadsheetCopy", () => writeCsv(AWKWARD_LOGINS, { forSpreadsheet: true })],
  ["InvalidJson", () => jsonPieces(AWKWARD_LOGINS).join("").slice(0, -5)],
  ["InvalidXml", () => "<?xml version='1.0'?><passwordsafe><entry><password>p</password></entry>"],
  ["InvalidXml", () => '<!DOCTYPE a [<!ENTITY big "x">]><a><entry><password>&big;</password></entry></a>'],
  ["UnknownFormat", () => ({ name: "a package" })],
  ["UnknownFormat", () => "Dear diary\nNothing happened\n"],
  ["UnknownFormat", () => Uint8Array.of(0x89, 0x50, 0x4e, 0x47, 13, 10, 26, 10, 0, 0, 0, 13)],
])("refuses with %s (%#)", async (code, make) => {
  expect(await refusalOf(make())).toBe(code);
});

test("an entry too large for a message is left out, and the rest comes in", async () => {
  const { logins, skipped } = await read(`password,notes\np,${"x".repeat(RECORD_LIMITS.length)}\nq,\n`);
  expect({ logins, skipped }).toMatchObject({
    logins: [{ password: "q" }],
    skipped: [{ row: 2, reason: SKIP_REASONS.TooLarge }],
  });
});

test.each([0, 6])(
  "a zip (level %i) that is cut or altered anywhere is refused or read right",
  async (level) => {
    const zip = zipSync({ "credentials.csv": CSV }, { level });
    for (let at = 4; at < zip.length; at++) {
      expect(await refusalOf(zip.subarray(0, at))).toBe("DamagedFile");
      const outcome = await read(zip.with(at, zip[at] ^ 0x10)).catch((error) => error);
      if (!(outcome instanceof KeystileError))
        expect(outcome.logins).toMatchObject([{ password: "a rather long secret" }]);
    }
  },
);

test("any bytes give valid records or an error that quotes nothing", async () => {
  const pieces = [
    "url",
    "password",
    "user",
    "fields",
    "created",
    ",",
    ",",
    "\n",
    '"',
    "[",
    "{",
    "SECRET",
    "shop.example",
    "\0",
    "\ufeff",
  ];
  const keys = fc.constantFrom(
    "items",
    "login",
    "password",
    "hostname",
    "accounts",
    "vaults",
    "encrypted",
    "history",
    "fields",
    "category",
    "type",
  );
  const { json } = fc.letrec((tie) => ({
    json: fc.oneof(
      { maxDepth: 4 },
      fc.constantFrom("SECRET", 1, null, false),
      fc.array(tie("json"), { maxLength: 3 }),
      fc.dictionary(keys, tie("json")),
    ),
  }));
  const file = fc.oneof(
    fc.uint8Array(),
    fc.string({ unit: fc.constantFrom(...pieces), maxLength: 60, size: "max" }),
    json.map((value) => JSON.stringify(value)),
  );
  await fc.assert(
    fc.asyncProperty(file, async (content) => {
      const outcome = await read(content).catch((error) => error);
      if (outcome instanceof Error) expect(outcome).toBeInstanceOf(KeystileError);
      else outcome.logins.forEach(checkValid);
      expect(JSON.stringify([outcome.message, outcome.skipped, outcome.repaired])).not.toContain("SECRET");
    }),
    { numRuns: 600 },
  );
});
