import { expect, test } from "vitest";
import { matchLogin } from "../../login/match.ts";
import { writeExchange } from "../cxf/write.ts";
import { REPAIR_REASONS } from "./reasons.ts";
import { bitwarden, bitwardenLogin } from "../testing/bitwarden-samples.ts";
import { read } from "../testing/files.ts";
import { addEntry, newDatabase } from "../testing/keepass.ts";
import { onePassword, onePasswordItem, signIn } from "../testing/one-password-samples.ts";
import { proton, protonItem } from "../testing/proton-samples.ts";

const PAGES = {
  page: "https://my.shop.example/in",
  deeper: "https://my.shop.example/in/again",
  host: "https://my.shop.example/news",
  site: "https://blog.shop.example/in",
  apex: "https://shop.example/",
};
const { page } = PAGES;
const EVERYWHERE = Object.keys(PAGES).join(" ");

const fromBitwarden = (...uris) =>
  bitwarden(bitwardenLogin("Shop", { uris: uris.map(([uri, match]) => ({ uri, match })) }));
const fromProton = (url, mode) =>
  proton(protonItem("login", "Shop", { password: "p", autofillUrls: [{ url, mode }] }));
const from1Password = (mode) =>
  onePassword([
    onePasswordItem("001", "Shop", { loginFields: signIn("p") }, { url: page, urls: [{ url: page, mode }] }),
  ]);

function fromKeePass(fields, entryData = {}, groupData = {}) {
  const database = newDatabase();
  const group = database.createGroup(database.getDefaultGroup(), "Shops");
  const dataOf = (data) => new Map(Object.entries(data).map(([key, value]) => [key, { value }]));
  addEntry(database, { Password: "p", ...fields }, database.createGroup(group, "Inner")).customData =
    dataOf(entryData);
  group.customData = dataOf(groupData);
  return database.saveXml();
}

const offeredOn = (login) =>
  Object.keys(PAGES)
    .filter((name) => matchLogin(login, { origin: new URL(PAGES[name]).origin, url: PAGES[name] }))
    .join(" ");

test.each([
  [fromBitwarden([page, null]), EVERYWHERE],
  [fromBitwarden([page, 1]), "page deeper host"],
  [fromBitwarden([page, 2]), "page deeper"],
  [fromBitwarden([page, 3]), "page"],
  [fromBitwarden([page, 5]), ""],
  [fromBitwarden(["https://first.example", 0], [page, 0]), EVERYWHERE],
  [fromBitwarden(["https://first.example", 0], [page, 3]), "page"],
  [fromBitwarden([PAGES.site, 5], [page, 0]), "page deeper host apex"],
  [fromBitwarden([String.raw`^https://my\.shop\.example/in$`, 4]), "page"],
  [fromBitwarden([String.raw`^https:\/\/my\.shop\.example\/in.*`, 4]), "page deeper"],
  [fromProton(page, 1), "page deeper host"],
  [fromProton(page, 2), ""],
  [fromProton(page, 3), "page deeper"],
  [fromProton(`${page}*`, 4), "page deeper"],
  [fromProton(page, 6), "page"],
  [from1Password("default"), EVERYWHERE],
  [from1Password("host"), "page deeper host"],
  [from1Password("never"), ""],
  [
    fromKeePass({ URL: "https://first.example", KP2A_URL: "https://*.shop.example" }),
    "page deeper host site",
  ],
  [fromKeePass({ URL: "https://first.example", KP2A_URL: `"${page}"` }), "page"],
  [fromKeePass({ URL: page, KP2A_URL: PAGES.site }, { BrowserHideEntry: "true" }), ""],
  [fromKeePass({ URL: page }, {}, { BrowserHideEntry: "true" }), ""],
  [
    fromKeePass({ URL: page }, { "KeePassXC-Browser Settings": '{"Deny":["blog.shop.example"]}' }),
    "page deeper host apex",
  ],
])("rule %# is kept, and survives an exchange file", async (file, offered) => {
  const { logins, repaired } = await read(await file);
  expect({ offered: offeredOn(logins[0]), repaired }).toEqual({ offered, repaired: [] });
  expect(offeredOn((await read(writeExchange(logins))).logins[0])).toBe(offered);
});

test.each([
  fromBitwarden([String.raw`^https://my\.shop\.example/(in|out)`, 4]),
  fromBitwarden(["https://my.shop.example/in?", 4]),
  fromBitwarden([page, 6]),
  fromProton("https://*.shop.example/in", 4),
  from1Password("someday"),
  fromKeePass({ URL: "https://my.shop.*/in" }),
])("rule %#, which has no equal here, offers the login nowhere and says so", async (file) => {
  const { logins, repaired } = await read(await file);
  expect(offeredOn(logins[0])).toBe("");
  expect(logins[0].customFields).toMatchObject([{ name: "Address", value: expect.stringContaining("shop") }]);
  expect(repaired).toEqual([{ row: 1, reason: REPAIR_REASONS.RuleNotKept }]);
});

test("an entry for HTTP authentication answers a challenge and fills no form", async () => {
  const [login] = (await read(await fromKeePass({ URL: page }, { BrowserOnlyHttpAuth: "true" }))).logins;
  expect(matchLogin(login, { origin: "https://my.shop.example", realm: "Staff" })).toBe("exact");
  expect(offeredOn(login)).toBe("");
});
