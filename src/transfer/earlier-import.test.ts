import { expect, test } from "vitest";
import { NO_SITE } from "../record/fields/no-site.ts";
import { fixup } from "../login/validate.ts";
import { unlockedVault } from "../vault/testing/vaults.ts";
import { commitImport, previewImport, undoImport } from "./apply.ts";
import { bitwarden, bitwardenLogin } from "../formats/testing/bitwarden-samples.ts";
import { lines, read } from "../formats/testing/files.ts";
import { addEntry, newDatabase, secret } from "../formats/testing/keepass.ts";
import { onePassword, onePasswordItem, signIn } from "../formats/testing/one-password-samples.ts";
import { P256 } from "../formats/testing/passkeys.ts";
import { JANUARY, JULY, SHOP } from "../formats/testing/sample-values.ts";

const shop = (fields) => fixup({ ...SHOP, title: "Shop", timeCreated: JULY, ...fields });
const fields = (...pairs) =>
  pairs.map(([name, value, hidden]) => ({ name, value, ...(hidden && { hidden }) }));
const onShop = { url: SHOP.origin };

function keePass(entry, customData) {
  const database = newDatabase();
  const added = addEntry(database, {
    Title: "Shop",
    UserName: "reader",
    Password: "s3cret",
    URL: SHOP.origin,
    ...entry,
  });
  added.times.creationTime = new Date(JULY);
  added.customData = customData;
  return database.saveXml();
}

const PIN = { title: "Savings", fields: [{ title: "PIN", value: { concealed: "0042" } }] };
const PASSKEY = { KPEX_PASSKEY_PRIVATE_KEY_PEM: secret(P256.pem), KPEX_PASSKEY_CREDENTIAL_ID: "AQID" };

// Each has a file, the login that version 1.0 made of it, and what must be so after importing the file again.
test.each([
  [
    "tags and sections",
    onePassword([
      onePasswordItem(
        "001",
        "Shop",
        { loginFields: signIn("s3cret"), sections: [PIN] },
        { ...onShop, tags: ["a", "b"] },
      ),
    ]),
    shop({ customFields: fields(["PIN", "0042", true], ["Tags", "a, b"], ["Address", "my own field"]) }),
    { tags: ["a", "b"], customFields: [{ value: "my own field" }, { name: "PIN", section: "Savings" }] },
  ],
  [
    "an address that was not taken",
    bitwarden(bitwardenLogin("Shop", { uris: [{ uri: SHOP.origin, match: 5 }] }), { type: 2, name: "Diary" }),
    shop({ origin: NO_SITE, customFields: fields(["Address", SHOP.origin]) }),
    { origin: SHOP.origin, rule: "never" },
  ],
  [
    "references",
    keePass({ UserName: "{S:Staff}", Password: "{S:Staff}!", Staff: "reader" }),
    shop({ username: "{S:Staff}", password: "{S:Staff}!", customFields: fields(["Staff", "reader"]) }),
    { username: "reader", password: "reader!", customFields: fields(["Staff", "reader"]) },
  ],
  [
    "HTTP authentication",
    keePass({}, new Map([["BrowserOnlyHttpAuth", { value: "true" }]])),
    shop({}),
    { httpRealm: "", formActionOrigin: null },
  ],
  [
    "a passkey that was kept as fields",
    keePass(PASSKEY),
    shop({
      customFields: fields(
        ["KPEX_PASSKEY_PRIVATE_KEY_PEM", P256.pem, true],
        ["KPEX_PASSKEY_CREDENTIAL_ID", "AQID"],
      ),
    }),
    { password: "s3cret" },
  ],
  [
    "HTML entities",
    lines("url,username,password,extra,name,grouping", `${SHOP.origin},reader,a&amp;b,,Shop,`),
    shop({ password: "a&amp;b" }),
    { password: "a&b" },
  ],
  [
    "an archived duplicate that won",
    onePassword([
      onePasswordItem("001", "Shop", { loginFields: signIn("s3cret") }, onShop, { updatedAt: JULY / 1000 }),
      onePasswordItem("001", "Shop", { loginFields: signIn("retired") }, onShop, {
        updatedAt: JANUARY / 1000,
        state: "archived",
      }),
    ]),
    shop({
      ...{ password: "retired", timePasswordChanged: JANUARY, history: [{ password: "s3cret", time: JULY }] },
      customFields: fields(["Archived", "true"]),
    }),
    { password: "s3cret", history: [{ password: "retired" }] },
  ],
])("importing again completes %s, once, and can be undone", async (_, file, earlier, completed) => {
  const { vault, logins, clock } = await unlockedVault();
  clock.time = JANUARY + 1;
  const before = await logins.add({ ...earlier, id: "earlier" });
  const result = await read(await file, { entities: "decode" });
  const records = [...result.logins, ...result.items];

  expect((await previewImport(vault, records))[0]).toBe("merged");
  expect(await commitImport(vault, records)).toMatchObject({ added: result.items.length });
  const [login, ...duplicates] = await logins.list();
  expect({ login, duplicates }).toMatchObject({ login: { id: "earlier", ...completed }, duplicates: [] });
  expect(login.customFields?.length).toBe(completed.customFields?.length);
  expect(login.archived).toBeUndefined();

  expect(await commitImport(vault, records)).toMatchObject({ unchanged: records.length });
  await undoImport(vault, clock.time);
  expect(await logins.list()).toEqual([before]);
});

test("a login that only looks like the file's is left alone", async () => {
  const { vault, logins } = await unlockedVault();
  const held = await logins.add(shop({ origin: NO_SITE, password: "another" }));
  await commitImport(vault, [shop({})]);
  expect(await logins.list()).toEqual(expect.arrayContaining([held, expect.objectContaining(SHOP)]));
});
