import { parse } from "csv-parse/sync";
import fc from "fast-check";
import { describe, expect, test, vi } from "vitest";
import { NO_SITE } from "../../record/fields/no-site.ts";
import { REPAIR_REASONS, SKIP_REASONS } from "../drafts/reasons.ts";
import { lines, read, refusalOf } from "../testing/files.ts";
import { readRows } from "./rows.ts";

vi.useFakeTimers({ toFake: ["Date"] });

const TABLE = [
  ["Name", "URL", "Username", "Password", "Notes"],
  ["Café", "https://shop.example", "rené", ' p€ss,;"wörd"\t', "One\nTwo"],
  ["Bank", "https://bank.example:8443", "reader", " 007 ", ""],
  ["Sum", "https://sum.example", "", "=1e3\\n&amp;", "Short"],
];

function write({ table = TABLE, separator = ",", end = "\n", quoteAll = false } = {}) {
  const cell = (text) => (quoteAll || /[",;\t\n|]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text);
  return table.map((row) => row.map(cell).join(separator) + end).join("");
}

const CLEAN = write();
const utf16 = (text) => Buffer.from(text, "utf16le");
const windows1252 = (text) => Buffer.from(text.replaceAll("€", "\x80"), "latin1");

describe("files as people save them", () => {
  test("the clean file keeps every password to the letter", async () => {
    expect((await read(CLEAN)).logins.map(({ password }) => password)).toEqual(
      TABLE.slice(1).map((row) => row[3]),
    );
  });

  test.each(
    Object.entries({
      "a byte-order mark": `\ufeff${CLEAN}`,
      "UTF-16": utf16(`\ufeff${CLEAN}`),
      "UTF-16, big-endian": utf16(`\ufeff${CLEAN}`).swap16(),
      "UTF-16 without a mark": utf16(CLEAN),
      "Excel's Unicode text": utf16(`\ufeff${write({ separator: "\t", end: "\r\n" })}`),
      "Windows-1252": windows1252(CLEAN),
      semicolons: write({ separator: ";" }),
      tabs: write({ separator: "\t" }),
      bars: write({ separator: "|" }),
      "a sep= line": `sep=;\r\n${write({ separator: ";" })}`,
      "a space after each separator": write({ separator: ", " }),
      "every cell quoted": write({ quoteAll: true }),
      "Windows line ends": CLEAN.replaceAll("\n", "\r\n"),
      "old Mac line ends": CLEAN.replaceAll("\n", "\r"),
      "two kinds of line end": CLEAN.replace("\n", "\r\n"),
      "no last line end": CLEAN.slice(0, -1),
      "capitals and spaces in the header": CLEAN.replace(/.*/, "NAME ,url ,USERNAME ,pASSWORD ,notes "),
      "capitals in an address": CLEAN.replace("https://shop.example", "HTTPS://SHOP.EXAMPLE"),
      "empty rows": write({ end: "\n\n  \n,,,,\n" }),
      "a trailing separator": write({ end: ",\n" }),
      "a title above the header": `My "passwords, by site\nExported,2024-01-31\n\n${CLEAN}`,
      "a code fence": `\`\`\`csv\n${CLEAN}\`\`\`\n`,
      "a repeated header": write({ table: [...TABLE, TABLE[0]] }),
      "the columns reversed": write({ table: TABLE.map((row) => row.toReversed()) }),
      "addresses without a scheme": CLEAN.replaceAll("https://", ""),
      "spaces around a username": CLEAN.replace(",reader,", ", reader ,"),
    }),
  )("%s gives the same logins", async (_, file) => {
    const { logins, skipped } = await read(file);
    expect({ logins, skipped }).toEqual({ logins: (await read(CLEAN)).logins, skipped: [] });
  });

  test("a guessed encoding is reported on the rows it touched", async () => {
    expect((await read(windows1252(CLEAN))).repaired).toEqual([
      { row: 2, reason: REPAIR_REASONS.EncodingGuessed },
    ]);
  });

  test.each([
    ["windows-1251", "efe0f0eeebfc"],
    ["windows-1251", "e1e0edea20e7f3e7e0"],
    ["gbk", "c3dcc2eb"],
    ["shift_jis", "837083588380"],
    ["euc-kr", "bacfb9d0b9f8c8a3"],
  ])("%s is not mistaken for Windows-1252, and is read when named", async (encoding, hex) => {
    const password = Buffer.from(hex, "hex");
    const file = Buffer.concat([Buffer.from("url,password\nshop.example,"), password, Buffer.from("\n")]);
    expect(await refusalOf(file)).toMatch(/^(Unknown|Mixed)Encoding$/);
    expect((await read(file, { encoding })).logins[0].password).toBe(
      new TextDecoder(encoding).decode(password),
    );
  });

  test("a stray byte in UTF-8 is refused with its row", async () => {
    const file = Buffer.concat([Buffer.from(CLEAN), windows1252("Thé,shop.test,reader,p,\n")]);
    await expect(read(file)).rejects.toMatchObject({ code: "MixedEncoding", row: 6 });
  });
});

describe("rows", () => {
  test("are numbered as a spreadsheet shows them, and left out with a reason", async () => {
    const { logins, skipped } = await read(
      lines(
        "shop.test,reader,early",
        "url,user,password",
        'shop.example,"two\nlines",p',
        "",
        "shop.example,reader,",
        "shop.example,reader,with,comma",
      ),
    );
    expect(logins).toHaveLength(1);
    expect(skipped).toEqual([
      { row: 1, reason: SKIP_REASONS.AboveHeader },
      { row: 6, reason: SKIP_REASONS.ExtraCells },
    ]);
  });

  test("an entry made of header words stays an entry", async () => {
    const { logins } = await read(lines("Name,User,Password", "Portal,user,password", "Router,admin,pass"));
    expect(logins.map(({ password }) => password)).toEqual(["password", "pass"]);
  });

  test.each([
    ["example.com:8080/in", { origin: "https://example.com:8080" }],
    ["localhost:3000", { origin: "http://localhost:3000" }],
    ["bücher.example", { origin: "https://xn--bcher-kva.example" }],
    ["C:\\site\\login.html", { origin: "file://" }],
    ["n/a", { origin: NO_SITE }],
    [
      "Front door",
      { origin: NO_SITE, title: "Front door", customFields: [{ name: "Address", value: "Front door" }] },
    ],
    ["https://maps.example/?at=1,other.example", { origin: "https://maps.example" }],
    ["shop.example; shop.test", { origin: "https://shop.example", alsoOn: ["https://shop.test"] }],
  ])("the address %s", async (address, expected) => {
    const [login] = (await read(lines("url,password", `"${address}",p`))).logins;
    expect(login).toMatchObject(expected);
    expect(login.alsoOn).toEqual(expected.alsoOn);
  });

  test.each([
    ["2024-01-31T15:30:00+05:30", Date.UTC(2024, 0, 31, 10)],
    ["2024-01-31 05:00:00-0500", Date.UTC(2024, 0, 31, 10)],
    ["1/31/2024 1:05 PM", Date.UTC(2024, 0, 31, 13, 5)],
    ["31/01/2024", Date.UTC(2024, 0, 31)],
    ["01.02.2024", Date.UTC(2024, 1, 1)],
    ["2 Feb 2024", Date.UTC(2024, 1, 2)],
    ["45322.5", Date.UTC(2024, 0, 31, 12)],
    ["1706695200", Date.UTC(2024, 0, 31, 10)],
    ["1706695200000000", Date.UTC(2024, 0, 31, 10)],
    ["13351168800000000", Date.UTC(2024, 0, 31, 10)],
  ])("the date %s", async (date, timeCreated) => {
    expect((await read(lines("password,created", `p,${date}`))).logins).toMatchObject([{ timeCreated }]);
  });

  test.each(["01/02/2024", "2024-02-30", "last spring"])(
    "the date %s is kept as text, not guessed",
    async (date) => {
      expect(await read(lines("password,created", `p,${date}`))).toMatchObject({
        logins: [{ timeCreated: Date.now(), customFields: [{ name: "created", value: date }] }],
        repaired: [{ row: 2, reason: REPAIR_REASONS.DateKeptAsField }],
      });
    },
  );
});

describe("a file that is cut short", () => {
  test.each([
    ["inside quotes", 'url,user,password\nshop.example,reader,"s3c', "BrokenQuotes"],
    ["before the password", "url,user,password\nshop.example,reader,p\nshop.test,rea", "TruncatedFile"],
    [
      "where every row is whole",
      "title,url,username,password,otpauth\na,,reader,p,\nb,,reader,s3c",
      "TruncatedFile",
    ],
    ["inside a character", Buffer.from("url,password\ncafé.example,€").subarray(0, -1), "TruncatedFile"],
    ["inside UTF-16", utf16(`\ufeff${CLEAN}`).subarray(0, -1), "TruncatedFile"],
    ["and padded with zeros", CLEAN + "\0".repeat(600), "DamagedFile"],
  ])("%s is refused", async (_, file, code) => {
    expect(await refusalOf(file)).toBe(code);
  });

  test("or that only has a short last row, as Chrome's may, is flagged", async () => {
    const { repaired } = await read("name,url,username,password,note\na,,reader,p,\nb,,reader,s3c");
    expect(repaired).toEqual([{ row: 3, reason: REPAIR_REASONS.MayBeCutShort }]);
  });
});

test("quoted cells are told from bare ones as an independent parser tells them", () => {
  const cell = fc.tuple(
    fc.string({ unit: fc.constantFrom("a", " ", ",", '"', "\n", "\r", "é", "\\") }),
    fc.boolean(),
  );
  const written = ([text, isQuoted]) =>
    isQuoted || /[",\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
  const row = fc
    .tuple(cell, cell, cell, fc.constantFrom("\n", "\r\n"))
    .map((parts) => `key,${parts.slice(0, 3).map(written)}${parts[3]}`);
  fc.assert(
    fc.property(fc.array(row), (rows) => {
      const text = `a,b,c,d\n${rows.join("")}`;
      const found = readRows(text, { separator: "," }).map(({ cells, quoted }) =>
        cells.map((value, index) => [value, quoted[index]]),
      );
      expect(found).toEqual(
        parse(text, { record_delimiter: ["\r\n", "\n"], cast: (value, { quoting }) => [value, quoting] }),
      );
    }),
  );
});

test.each(["sep=,\n", "My cards\n\n", "\n"])("a table of cards is known below %j", async (above) => {
  const table = lines(
    "type, account_name, cc_number, code, expiration_year, routing_number",
    "payment_card, Me, 4111, 737, 2031.0,",
  );
  expect(await read(above + table)).toMatchObject({
    logins: [],
    items: [{ kind: "card", holder: "Me", number: "4111", securityCode: "737", expiryYear: 2031 }],
  });
});

test.each([
  ...["0", "0.0", "0.00E+00", "０", "FALSE", "FALSCH", "no", "n/a"].map((cell) => [cell, undefined]),
  ...["1", "TRUE", "x", "2024-03-01", "Archived"].map((cell) => [cell, true]),
])("%j under a mark gives %s", async (cell, archived) => {
  const [login] = (await read(lines("password,archived", `p,${cell}`))).logins;
  expect([login.archived, login.customFields]).toEqual([archived, undefined]);
});

test("a mark that says neither yes nor no stays in sight, and only ever guards its entry", async () => {
  const { logins } = await read(lines("password,archived,deleted,reprompt", "p,#REF!,ask Ines,perhaps"));
  expect(logins).toMatchObject([
    { reprompt: true, customFields: [{ value: "#REF!" }, { value: "ask Ines" }, { value: "perhaps" }] },
  ]);
  expect(logins[0].archived).toBeUndefined();
});

test("Enpass's notes survive a spreadsheet that pads every row", async () => {
  const file = lines(
    "Shop,Username,reader,*Password,first,Website,https://shop.example, *Word ,heron",
    "Bank,Username,reader,*Password,second,Ask at the desk,,,",
    "Mail,Username,reader,*Password,third,Website,,,",
    "Safe,Left 12,,,,,,,",
    '"Shed","Right 7",""',
    '"Shop 2","Username","reader","*Password","fourth","Pet","",""',
  );
  const { logins, items } = await read(file);
  expect([...logins, ...items].map(({ notes }) => notes)).toEqual([
    undefined,
    "Ask at the desk",
    undefined,
    undefined,
    "Left 12",
    "Right 7",
  ]);
  expect(logins[0].customFields).toEqual([{ name: "Word", value: "heron", hidden: true }]);
});
