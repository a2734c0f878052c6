import { expect, test } from "vitest";
import { REPAIR_REASONS, SKIP_REASONS } from "../formats/drafts/reasons.ts";
import { countLeftOut } from "../formats/left-out.ts";
import { lines, read } from "../formats/testing/files.ts";
import { addEntry, FILE_PASSWORD, newDatabase, saved } from "../formats/testing/keepass.ts";
import { formLogin } from "../login/testing/records.ts";
import { fixup } from "../login/validate.ts";
import { unlockedVault } from "../vault/testing/vaults.ts";
import { commitImport } from "./apply.ts";

const bitwarden = (...items) => ({ encrypted: false, items });
const onePassword = (vaults) => ({ accounts: [{ vaults }] });

/** Each writes entries of `{ title, folder, url, password }` for the user `admin`. */
const WRITERS = {
  "Bitwarden JSON": (entries) => ({
    ...bitwarden(
      ...entries.map(({ title, folder, url, password }) => ({
        type: 1,
        name: title,
        folderId: folder || null,
        login: { username: "admin", password, uris: [{ uri: url }] },
      })),
    ),
    folders: entries.map(({ folder }) => ({ id: folder, name: folder })),
  }),
  "Bitwarden CSV": (entries) => table("folder,name,login_uri,login_username,login_password", entries),
  LastPass: (entries) => table("grouping,name,url,username,password,extra", entries),
  "a spreadsheet": (entries) => table("Folder,Title,Website,User,Password", entries),
  "1Password": (entries) =>
    onePassword(
      entries.map(({ title, folder, url, password }) => ({
        attrs: { name: folder },
        items: [
          {
            categoryUuid: "001",
            overview: { title, url },
            details: { password, loginFields: [{ designation: "username", value: "admin" }] },
          },
        ],
      })),
    ),
  KeePass(entries) {
    const database = newDatabase();
    for (const { title, folder, url, password } of entries) {
      const group = folder ? database.createGroup(database.getDefaultGroup(), folder) : undefined;
      addEntry(database, { Title: title, URL: url, UserName: "admin", Password: password }, group);
    }
    return saved(database);
  },
};

const table = (header, entries) =>
  lines(
    header,
    ...entries.map(({ folder, title, url, password }) => [folder, title, url, "admin", password]),
  );
const readAny = async (file) => read(await file, { password: FILE_PASSWORD });
const router = (folder, password, title = "Router") => ({
  title,
  folder,
  password,
  url: "http://192.168.1.1",
});

test.for(Object.keys(WRITERS))(
  "%s: one name in two folders, with two passwords, stays two logins",
  async (format) => {
    const entries = [router("Home", "first"), router("Office", "second")];
    const { vault, logins } = await unlockedVault();
    const result = await readAny(WRITERS[format](entries));
    expect(result.repaired.map(({ reason }) => reason)).toEqual(
      Array(2).fill(REPAIR_REASONS.FolderAddedToTitle),
    );
    await commitImport(vault, result.logins);
    expect(
      (await logins.list()).map(({ title, folder, password }) => [title, folder, password]).sort(),
    ).toEqual([
      ["Router (Home)", "Home", "first"],
      ["Router (Office)", "Office", "second"],
    ]);

    const again = await readAny(WRITERS[format](entries.toReversed()));
    expect(await commitImport(vault, again.logins)).toMatchObject({ unchanged: 2 });
  },
);

test.for([
  ["one has no folder", [router("", "a"), router("Office", "b")], ["Router", "Router (Office)"]],
  [
    "one has no title",
    [router("Home", "a"), router("Office", "b", "")],
    ["Router", "http://192.168.1.1 (Office)"],
  ],
  ["the titles differ", [router("Home", "a"), router("Office", "b", "Modem")], ["Modem", "Router"]],
  ["the passwords are equal", [router("Home", "a"), router("Office", "a")], ["Router"]],
  ["the folders are equal", [router("Home", "a"), router("Home", "b")], ["Router"]],
])("the titles that are stored when %s", async ([, entries, titles]) => {
  const { vault, logins } = await unlockedVault();
  await commitImport(vault, (await read(WRITERS["Bitwarden CSV"](entries))).logins);
  expect((await logins.list()).map(({ title }) => title).sort()).toEqual(titles);
});

test.for([
  ...Object.entries(WRITERS),
  ["Firefox CSV", (entries) => table("httpRealm,formActionOrigin,url,username,password", entries)],
  ["Firefox JSON", (entries) => entries.map(({ url, password }) => ({ hostname: url, password }))],
])("%s: Firefox's key to the Mozilla account is left out, with the reason", async ([, write]) => {
  const entry = (url) => ({ title: "", folder: "", url, password: "secret" });
  const { logins, skipped } = await readAny(
    write([entry("chrome://FirefoxAccounts"), entry("chrome://MyOldAddon")]),
  );
  expect(logins.map(({ origin }) => origin)).toEqual(["chrome://MyOldAddon"]);
  expect(skipped).toMatchObject([{ reason: SKIP_REASONS.FirefoxAccount }]);
});

function keePassWith(fields) {
  const database = newDatabase();
  addEntry(database, { Password: "p", ...fields });
  return saved(database);
}

const onePasswordFields = [
  { id: "b7hxkq2mfz4c6wj3t5vydnrlpa", title: "Branch", value: { string: "" } },
  { id: "member_name", title: "member name", value: { string: "" } },
];
const protonItem = {
  data: {
    type: "login",
    content: { password: "p" },
    extraFields: [{ fieldName: "Branch", type: "text", data: { content: "" } }],
  },
};

test.for([
  [
    "Bitwarden JSON",
    () => bitwarden({ login: { password: "p" }, fields: [{ name: "Branch", value: null }, {}] }),
  ],
  ["Bitwarden CSV", () => lines("login_uri,login_username,login_password,fields", ',,p,"Branch: "')],
  ["KeePass", () => keePassWith({ Branch: "" })],
  [
    "Keeper",
    () => ({ records: [{ password: "p", custom_fields: { "$text:Branch:1": "", "$url::1": "" } }] }),
  ],
  ["Proton Pass", () => ({ vaults: { one: { items: [protonItem] } } })],
  [
    "1Password",
    () =>
      onePassword([{ items: [{ details: { password: "p", sections: [{ fields: onePasswordFields }] } }] }]),
  ],
])("%s: an empty field that the user named is kept, and a template's blank is not", async ([, make]) => {
  expect((await readAny(make())).logins[0].customFields).toEqual([{ name: "Branch", value: "" }]);
});

test("a note that was imported without its empty field gains it, and is not doubled", async () => {
  const { vault, items } = await unlockedVault();
  const pin = { name: "PIN", value: "1111" };
  for (const fields of [[pin], [pin, { name: "Branch" }]])
    await commitImport(vault, (await read(bitwarden({ type: 2, name: "Bank", fields }))).items);
  expect(await items.list()).toMatchObject([{ customFields: [pin, { name: "Branch", value: "" }] }]);
});

test("an empty field does not hide a card's own value", async () => {
  const file = bitwarden({ type: 3, card: { code: "123" }, fields: [{ name: "CVV" }, { name: "Number" }] });
  expect((await read(file)).items).toMatchObject([
    { securityCode: "123", customFields: [{ name: "CVV" }, { name: "Number" }] },
  ]);
});

test("a linked field keeps its name and its target, with a notice", async () => {
  const fields = [{ name: "pw_box", value: null, type: 3, linkedId: 101 }];
  expect(await read(bitwarden({ login: { password: "p" }, fields }))).toMatchObject({
    logins: [{ customFields: [{ name: "pw_box", value: "", section: "Was linked to the password" }] }],
    repaired: [{ row: 1, reason: REPAIR_REASONS.LinkNotKept }],
  });
});

test("a CSV export warns of each login with a lone surrogate, and of no whole pair", () => {
  const fields = [{ password: "a\ud83d" }, { username: "\ude00" }, { notes: "\ud83d." }, { password: "😀" }];
  expect(countLeftOut(fields.map((own) => fixup(formLogin(own)))).loginParts.brokenText).toBe(3);
});
