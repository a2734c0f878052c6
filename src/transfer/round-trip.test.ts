import { parse } from "csv-parse/sync";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { anyAddressFields, anyCommonFields, anyItem } from "../record/testing/items.ts";
import { withoutContents } from "../record/fields/attachment.ts";
import { NO_SITE } from "../record/fields/no-site.ts";
import { anyLogin, formLogin } from "../login/testing/records.ts";
import { fixup } from "../login/validate.ts";
import { totpCode } from "../totp/index.ts";
import { unlockedVault } from "../vault/testing/vaults.ts";
import { commitImport } from "./apply.ts";
import { toBase64 } from "../formats/bytes.ts";
import { withContents } from "../formats/contents.ts";
import { countFormulas, writeCsv } from "../formats/csv/write.ts";
import { writeExchange } from "../formats/cxf/write.ts";
import { jsonPieces } from "../formats/json/write.ts";
import { writeBackup } from "../formats/kdbx/write.ts";
import { countLeftOut } from "../formats/left-out.ts";
import { REPAIR_REASONS } from "../formats/drafts/reasons.ts";
import { AWKWARD_RECORDS } from "../formats/testing/awkward-items.ts";
import { AWKWARD_LOGINS, byId } from "../formats/testing/awkward-logins.ts";
import { CHEAP_KEY, read } from "../formats/testing/files.ts";

const withOrWithoutSite = fc.oneof(
  { arbitrary: anyLogin, weight: 5 },
  anyLogin.map((login) => ({ ...login, origin: NO_SITE })),
);
const anyLogins = fc.uniqueArray(withOrWithoutSite, { selector: ({ id }) => id, maxLength: 5 });
const forAnyLogins = (check, examples = [[AWKWARD_LOGINS], [[]]]) =>
  fc.assert(fc.asyncProperty(anyLogins, check), { examples, numRuns: 100 });
const pick = (login, fields) => Object.fromEntries(fields.map((field) => [field, login[field]]));

const CSV_FIELDS = [
  "origin",
  "username",
  "password",
  "httpRealm",
  "formActionOrigin",
  "id",
  "timeCreated",
  "timeLastUsed",
  "timePasswordChanged",
];
const anyRecords = fc.uniqueArray(
  fc.oneof(
    anyItem,
    fc
      .tuple(withOrWithoutSite, anyCommonFields, anyAddressFields)
      .map((parts) => fixup(Object.assign({}, ...parts))),
  ),
  { selector: ({ id }) => id, maxLength: 6 },
);
const recordsIn = ({ logins, items }) => [...logins, ...items];

async function wholeVault(vault) {
  const records = await vault.read((reader) => reader.allRecords());
  const digests = records.flatMap(({ attachments = [] }) => attachments.map(({ digest }) => digest));
  const contents = await Promise.all(
    digests.map(async (digest) => [digest, toBase64(await vault.files.read(digest))]),
  );
  return byId(records).map((record) => withContents(record, new Map(contents)));
}

describe.each([
  ["keystile-backup", (records) => writeBackup(records, "file password", CHEAP_KEY)],
  ["keystile-json", (records) => jsonPieces(records).join("")],
])("%s", (format, write) => {
  const restore = async (records) => read(await write(records), { password: "file password" });

  test("gives back every field and attachment of every record", () =>
    fc.assert(
      fc.asyncProperty(anyRecords, async (records) => {
        const result = await restore(records);
        expect(result).toMatchObject({ format, skipped: [], repaired: [] });
        expect(byId(recordsIn(result))).toEqual(byId(records));
      }),
      { examples: [[AWKWARD_RECORDS], [[]]], numRuns: 100 },
    ));

  test("gives an equal vault, and importing it again changes nothing", () =>
    fc.assert(
      fc.asyncProperty(anyRecords, async (given) => {
        const [{ vault: first }, { vault: second }] = [await unlockedVault(), await unlockedVault()];
        await commitImport(first, given);
        const exported = await wholeVault(first);
        const records = recordsIn(await restore(exported));
        await commitImport(second, records);
        expect(await wholeVault(second)).toEqual(exported);
        expect(await commitImport(second, records)).toMatchObject({ unchanged: records.length });
      }),
      { examples: [[AWKWARD_RECORDS]], numRuns: 15 },
    ));

  test("names an attachment whose content was not on the device", async () => {
    const result = await restore([withoutContents(AWKWARD_RECORDS.find(({ id }) => id === "ruled"))]);
    expect(result).toMatchObject({
      logins: [{ attachments: [], customFields: [{ value: "codes.txt" }] }],
      repaired: [{ reason: REPAIR_REASONS.AttachmentMissing }],
    });
  });
});

test("an exchange file gives back each kind with its own fields, and says what it leaves out", async () => {
  const ids = ["ruled", "note", "card", "identity", "account", "passkey"];
  const records = AWKWARD_RECORDS.filter(({ id }) => ids.includes(id));
  const carried = records.map(
    ({ id, attachments, totp, timeCreated, timeLastUsed, timeChanged, timePasswordChanged, ...rest }) => rest,
  );
  const result = await read(writeExchange(records));
  expect(result).toMatchObject({ format: "cxf-json", skipped: [], repaired: [] });
  expect(recordsIn(result)).toMatchObject(carried);
  const codesOf = (list) => list.map(({ totp }) => totp && totpCode(totp, 59_000).code);
  expect(codesOf(recordsIn(result))).toEqual(codesOf(records));
  expect(countLeftOut(records)).toEqual({
    items: { note: 1, card: 1, identity: 1, account: 1, passkey: 1 },
    attachments: 4,
    loginParts: { details: 1, customFields: 0, addresses: 1, brokenText: 0, history: 0, marks: 1 },
    unexchangeable: 0,
  });
});

test("JSON uses Firefox's names", () => {
  const [record] = JSON.parse(jsonPieces(AWKWARD_LOGINS).join("")).logins;
  expect(record).toMatchObject({
    hostname: "https://shop.example",
    formSubmitURL: "https://login.shop.example",
  });
  expect(record).not.toHaveProperty("origin");
});

test("CSV gives back Firefox's fields, null and empty apart", () =>
  forAnyLogins(async (logins) => {
    const result = await read(writeCsv(logins));
    expect(result).toMatchObject({ format: "firefox-csv", skipped: [], repaired: [] });
    expect(result.logins.map((login) => pick(login, CSV_FIELDS))).toEqual(
      logins.map((login) => pick(login, CSV_FIELDS)),
    );
  }));

test("CSV with details also gives back titles, notes, secrets and folders", () =>
  forAnyLogins(async (logins) => {
    const details = (login) => [login.title, login.notes, login.totp, login.folder].map((text) => text ?? "");
    expect((await read(writeCsv(logins, { withDetails: true }))).logins.map(details)).toEqual(
      logins.map(details),
    );
  }, []));

test("CSV has Firefox's header and quoting", () => {
  expect(writeCsv([AWKWARD_LOGINS[2]]).split("\r\n")).toEqual([
    '"url","username","password","httpRealm","formActionOrigin","guid","timeCreated","timeLastUsed","timePasswordChanged"',
    '"moz-proxy://127.0.0.1:8888","","007","",,"any realm","1600000000123","1700000000456","1650000000789"',
    "",
  ]);
});

test.each(["=1+1", "+1", "-1", "@sum", "\tx", "\rx", "  =1", "＝1"])("%j counts as a formula", (password) => {
  expect(countFormulas([fixup(formLogin({ password })), fixup(formLogin({ password: "a=1" }))])).toBe(1);
});

test("in the copy for spreadsheets every cell is marked as text", () =>
  forAnyLogins(async (logins) => {
    const cellsOf = (options) =>
      parse(writeCsv(logins, { withDetails: true, ...options }), { bom: true, from: 2 }).flat();
    expect(cellsOf({ forSpreadsheet: true })).toEqual(cellsOf({}).map((cell) => cell && `'${cell}`));
  }));
