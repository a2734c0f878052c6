import { parse } from "csv-parse/sync";
import fc from "fast-check";
import { expect, test } from "vitest";
import { NO_SITE } from "../login/no-site.ts";
import { anyLogin, formLogin } from "../login/testing/records.ts";
import { fixup } from "../login/validate.ts";
import { unlockedVault } from "../vault/testing/vaults.ts";
import { commitImport } from "./apply.ts";
import { countFormulas, writeCsv } from "./csv/write.ts";
import { writeJson } from "./json/write.ts";
import { writeBackup } from "./kdbx/write.ts";
import { AWKWARD_LOGINS, byId } from "./testing/awkward-logins.ts";
import { CHEAP_KEY, read } from "./testing/files.ts";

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
const restore = async (logins) =>
  read(await writeBackup(logins, "file password", CHEAP_KEY), { password: "file password" });

test("the backup gives back every field of every record", () =>
  forAnyLogins(async (logins) => {
    const result = await restore(logins);
    expect(result).toMatchObject({ format: "keystile-backup", skipped: [], repaired: [] });
    expect(byId(result.logins)).toEqual(byId(logins));
  }));

test("a backup restores exactly into a new vault, and restoring it again changes nothing", async () => {
  const { vault } = await unlockedVault();
  const { logins } = await restore(AWKWARD_LOGINS);
  await commitImport(vault, logins);
  expect(byId(await vault.read((reader) => reader.allLogins()))).toEqual(byId(AWKWARD_LOGINS));
  expect(await commitImport(vault, logins)).toMatchObject({ added: 0, merged: 0, unchanged: logins.length });
});

test("JSON gives back every field of every record", () =>
  forAnyLogins(async (logins) => {
    expect(await read(writeJson(logins))).toEqual({
      format: "keystile-json",
      logins,
      skipped: [],
      repaired: [],
    });
  }));

test("JSON uses Firefox's names", () => {
  const [record] = JSON.parse(writeJson(AWKWARD_LOGINS)).logins;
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
