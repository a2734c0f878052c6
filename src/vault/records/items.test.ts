import fc from "fast-check";
import { expect, test, vi } from "vitest";
import { account, anyItem, card, identity, note, passkey } from "../../record/testing/items.ts";
import { withoutContents } from "../../record/fields/attachment.ts";
import { formLogin } from "../../login/testing/records.ts";
import { catalogOf } from "./catalog.ts";
import { Keyring } from "../crypto/keyring.ts";
import { Records } from "./records.ts";
import { unlockedVault } from "../testing/vaults.ts";
import { listTrash, restoreRecords } from "./trash.ts";

const titlesOf = ({ items }) => items.map(({ title }) => title);

test("any item comes back as it went in, and adding it again changes nothing", async () => {
  const { items } = await unlockedVault();
  const given = fc.sample(anyItem, { numRuns: 60, seed: 1 });
  expect(await items.addMany(given)).toEqual({ added: 60, merged: 0, unchanged: 0 });
  for (const item of given) expect(await items.get(item.id)).toEqual(withoutContents(item));
  const withoutIds = given.map(({ id, ...item }) => item);
  expect(await items.addMany(withoutIds)).toEqual({ added: 0, merged: 0, unchanged: 60 });
});

test("equal notes stay apart, a passkey is known by its credential, and a bad item stops all", async () => {
  const { items } = await unlockedVault();
  await items.addMany([note(), note(), passkey()]);
  const again = [note(), note(), note({ notes: "other" }), passkey({ title: "Renamed", counter: 5 })];
  await expect(items.addMany([...again, card({ expiryMonth: 0 })])).rejects.toMatchObject({
    field: "expiryMonth",
  });
  expect(await items.addMany(again)).toEqual({ added: 1, merged: 1, unchanged: 2 });
  expect(await items.passkeysFor("shop.example")).toMatchObject([{ counter: 5 }]);
});

test("logins and items do not see each other", async () => {
  const { logins, items } = await unlockedVault();
  const [login, item] = [await logins.add(formLogin()), await items.add(account())];
  await expect(logins.get(item.id)).rejects.toMatchObject({ code: "NoSuchLogin" });
  await expect(items.remove(login.id)).rejects.toMatchObject({ code: "NoSuchItem" });
  await expect(items.add(note({ id: login.id }))).rejects.toMatchObject({ field: "id" });
  expect((await logins.search("shop")).items).toMatchObject([{ id: login.id }]);
  expect((await items.search("shop")).items).toMatchObject([{ id: item.id, kind: "account" }]);
  expect(await logins.findMatches({ origin: login.origin })).toHaveLength(1);
  expect(await logins.list()).toEqual([login]);
});

test("an edit keeps replaced secrets, refuses a stale base and never changes the kind", async () => {
  const { items, clock } = await unlockedVault();
  const base = await items.add(card({ customFields: [{ name: "PIN", value: "1", hidden: true }] }));
  clock.time += 5;
  const edited = await items.update(base.id, { securityCode: "999", holder: null, customFields: [] }, base);
  expect(edited).not.toHaveProperty("holder");
  expect(edited.history).toEqual([
    { field: "PIN", value: "1", time: clock.time },
    { field: "securityCode", value: "737", time: clock.time },
  ]);
  await expect(items.update(base.id, { securityCode: "1" }, base)).rejects.toMatchObject({
    code: "EditConflict",
  });
  await expect(items.update(base.id, { kind: "note" })).rejects.toMatchObject({ field: "kind" });
  clock.time += 5;
  expect(await items.update(base.id, { securityCode: "999" })).toEqual(edited);
});

test("search finds what an item says, and neither finds nor gives its secrets", async () => {
  const { items } = await unlockedVault();
  const customFields = [
    { name: "Host", value: "attic" },
    { name: "Key", value: "larch", hidden: true },
  ];
  await items.addMany([
    card({ number: "5555 5555 5555 4444" }),
    identity({ tags: ["Travel"] }),
    note({ customFields }),
    note({ title: "Guarded", notes: "left of the attic", reprompt: true }),
  ]);
  const found = async (query, options) => titlesOf(await items.search(query, options));
  expect(await found("mastercard 4444")).toEqual(["Everyday"]);
  expect(await found("leeds travel")).toEqual(["Home"]);
  expect(await found("left attic")).toEqual(["Safe"]);
  expect(await found("", { kind: "note" })).toEqual(["Guarded", "Safe"]);
  for (const secret of ["5555", "737", "larch"]) expect(await found(secret)).toEqual([]);
  expect(JSON.stringify(await items.search())).not.toMatch(/5555 |"737"|larch|Left 12/);
});

test("views and their counts cover kinds, nested folders, tags and the archive", async () => {
  const { vault, logins, items } = await unlockedVault();
  await logins.add(formLogin({ title: "Shop", folder: "Home", favourite: true }));
  await items.addMany([
    card({ folder: "Home/Money", tags: ["x"] }),
    note({ folder: "Home office", tags: ["x"] }),
    note({ title: "Old", folder: "Home", archived: true }),
  ]);
  expect(await catalogOf(vault).counts()).toEqual({
    all: 3,
    favourites: 1,
    archived: 1,
    kinds: { login: 1, card: 1, note: 1 },
    folders: [
      ["Home", 2],
      ["Home/Money", 1],
      ["Home office", 1],
    ],
    tags: [["x", 2]],
  });
  const listed = async (view) => titlesOf(await new Records(vault).search("", view));
  expect(await listed({ folder: "Home", archived: false })).toEqual(["Everyday", "Shop"]);
  expect(await listed({ archived: true })).toEqual(["Old"]);
});

test("a deleted item waits in the trash, and merges with a copy made meanwhile", async () => {
  const { vault, items } = await unlockedVault();
  const { id } = await items.add(card({ tags: ["old"] }));
  await items.remove(id);
  expect(await listTrash(vault)).toMatchObject([{ id, kind: "card", detail: "Visa •••• 1111" }]);
  await items.add(card());
  await restoreRecords(vault, [id]);
  expect(await items.list()).toMatchObject([{ tags: ["old"] }]);
});

test("passkeys, accounts and the wallet are found without reading the whole vault", async () => {
  const { logins, items } = await unlockedVault();
  await logins.addMany(
    Array.from({ length: 300 }, (_, n) => formLogin({ origin: `https://site-${n}.example` })),
  );
  await items.addMany([
    ...Array.from({ length: 100 }, (_, n) => note({ title: `Note ${n}` })),
    ...[
      passkey(),
      passkey({ rpId: "id.shop.example" }),
      account(),
      account({ username: "b", rule: "never" }),
    ],
    ...[card(), card({ title: "Old", archived: true }), identity()],
  ]);
  const unsealed = vi.spyOn(Keyring.prototype, "unsealSlot");
  expect(await items.passkeysFor("shop.example")).toMatchObject([{ rpId: "shop.example" }]);
  expect(await items.accountsFor({ origin: "https://www.shop.example" })).toMatchObject([
    { account: { username: "reader" }, match: "site" },
  ]);
  expect((await items.wallet()).map(({ title }) => title).sort()).toEqual(["Everyday", "Home"]);
  expect(unsealed.mock.calls.length).toBeLessThan(8);
  unsealed.mockRestore();
});
