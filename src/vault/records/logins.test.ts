import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { NO_SITE } from "../../record/fields/no-site.ts";
import { anyLogin, authLogin, formLogin } from "../../login/testing/records.ts";
import { Logins } from "./logins.ts";
import { unlockedVault } from "../testing/vaults.ts";
import { Vault } from "../vault.ts";

const namesAt = async (logins, origin) =>
  (await logins.findMatches({ origin })).map(({ login }) => login.username);

test("any valid record comes back as it went in", async () => {
  const { logins } = await unlockedVault();
  await fc.assert(
    fc.asyncProperty(anyLogin, async (login) => {
      await logins.add(login);
      expect(await logins.get(login.id)).toEqual({ ...login, displayOrigin: expect.any(String) });
      await logins.remove(login.id);
    }),
    { numRuns: 60 },
  );
});

describe("add", () => {
  test("repairs the record, gives it an id and dates it", async () => {
    const { logins, clock } = await unlockedVault();
    expect(
      await logins.add({ hostname: "https://bücher.example/a", formSubmitURL: ".", password: "p" }),
    ).toMatchObject({
      id: expect.stringMatching(/^[\w-]{12}$/),
      origin: "https://xn--bcher-kva.example",
      displayOrigin: "https://bücher.example",
      timeCreated: clock.time,
      timePasswordChanged: clock.time,
      timesUsed: 0,
    });
  });

  test("refuses a duplicate and a taken id, also when they race", async () => {
    const { logins } = await unlockedVault();
    const [first, second] = await Promise.allSettled([logins.add(formLogin()), logins.add(formLogin())]);
    expect(second.reason.code).toBe("DuplicateLogin");
    await expect(logins.add(authLogin({ id: first.value.id }))).rejects.toMatchObject({ field: "id" });
    expect(await logins.list()).toHaveLength(1);
  });
});

describe("update", () => {
  test("a new password is dated and the old one kept; other edits move nothing", async () => {
    const { logins, clock } = await unlockedVault();
    const { id, timePasswordChanged } = await logins.add(formLogin({ theirs: { kept: true } }));
    clock.time += 1000;
    expect(await logins.update(id, { username: "other", timePasswordChanged: clock.time })).toMatchObject({
      timePasswordChanged,
    });
    expect(await logins.update(id, { password: "second" })).toMatchObject({
      timePasswordChanged: clock.time,
      history: [{ password: "first secret", time: clock.time }],
      theirs: { kept: true },
    });
    expect((await logins.update(id, { password: "first secret" })).history).toMatchObject([
      { password: "second" },
    ]);
  });

  test("a wrong clock or a stale editor moves no count or time the wrong way", async () => {
    const { logins, clock } = await unlockedVault();
    const times = { timesUsed: 5, timeCreated: 100, timeLastUsed: 900, timePasswordChanged: 800 };
    const { id } = await logins.add(formLogin(times));
    clock.time = 1;
    expect(await logins.update(id, { timesUsed: 1, timeCreated: 500, timeLastUsed: 2 })).toMatchObject(times);
    expect(await logins.touch(id)).toMatchObject({ ...times, timesUsed: 6 });
    expect((await logins.update(id, { password: "second" })).timePasswordChanged).toBeGreaterThan(800);
    clock.time = 2000;
    expect(await logins.touch(id)).toMatchObject({ timesUsed: 7, timeLastUsed: 2000 });
  });

  test("switches between a form and a realm, keeping empty apart from null", async () => {
    const { logins } = await unlockedVault();
    const { id } = await logins.add(formLogin({ usernameField: "u" }));
    expect(await logins.update(id, { httpRealm: "" })).toMatchObject({
      httpRealm: "",
      formActionOrigin: null,
      usernameField: "",
    });
    expect(await logins.update(id, { formSubmitURL: "" })).toMatchObject({
      httpRealm: null,
      formActionOrigin: "",
    });
  });

  test("refuses to make a duplicate, or to edit what is not there", async () => {
    const { logins } = await unlockedVault();
    await logins.add(formLogin());
    const { id } = await logins.add(formLogin({ username: "other" }));
    await expect(logins.update(id, { username: "reader" })).rejects.toMatchObject({ code: "DuplicateLogin" });
    await logins.remove(id);
    for (const call of ["get", "touch", "remove", "update"]) {
      await expect(logins[call](id, {})).rejects.toMatchObject({ code: "NoSuchLogin" });
    }
  });

  test("two editors may change different fields, but not the same one", async () => {
    const { logins } = await unlockedVault();
    const base = await logins.add(formLogin());
    await logins.update(base.id, { notes: "first" }, base);
    await logins.update(base.id, { title: "Shop" }, base);
    await expect(logins.update(base.id, { notes: "second" }, base)).rejects.toMatchObject({
      code: "EditConflict",
      field: "notes",
    });
    expect(await logins.get(base.id)).toMatchObject({ notes: "first", title: "Shop" });
  });
});

describe("addMany", () => {
  const batch = [
    formLogin({ id: "same", timesUsed: 2 }),
    formLogin({ id: "same", timesUsed: 3, password: "second", timePasswordChanged: 5, notes: "n" }),
    formLogin({ id: "same", username: "other" }),
    formLogin({ origin: NO_SITE, title: "Wi-Fi" }),
  ];

  test("merges duplicates, keeps rows that share an id, and changes nothing the second time", async () => {
    const { logins, vault } = await unlockedVault();
    expect(await logins.addMany(batch)).toEqual({ added: 3, merged: 1, unchanged: 0 });
    expect(await logins.get("same")).toMatchObject({ password: "second", timesUsed: 5 });
    const revision = await vault.revision();
    expect(await logins.addMany(batch)).toEqual({ added: 0, merged: 0, unchanged: 4 });
    expect(await vault.revision()).toBe(revision);
  });

  test("an undated password does not displace the stored one", async () => {
    const { logins } = await unlockedVault();
    const { id } = await logins.add(formLogin({ timePasswordChanged: 0 }));
    await logins.addMany([formLogin({ password: "zz undated" })]);
    expect(await logins.get(id)).toMatchObject({
      password: "first secret",
      history: [{ password: "zz undated" }],
    });
  });

  test("is all or nothing", async () => {
    const { logins } = await unlockedVault();
    await expect(logins.addMany([...batch, formLogin({ password: "" })])).rejects.toMatchObject({
      code: "EmptyPassword",
    });
    expect(await logins.list()).toEqual([]);
  });
});

describe("findMatches", () => {
  test("follows a login to its new site, and through alsoOn", async () => {
    const { logins } = await unlockedVault();
    const { id } = await logins.add(formLogin({ alsoOn: ["https://partner.example"] }));
    expect(await namesAt(logins, "https://www.shop.example")).toEqual(["reader"]);
    expect(await namesAt(logins, "https://partner.example")).toEqual(["reader"]);

    await logins.update(id, { origin: "https://moved.example", alsoOn: ["https://new.example"] });
    const found = ["shop", "partner", "moved", "new"].map((name) =>
      namesAt(logins, `https://${name}.example`),
    );
    expect(await Promise.all(found)).toEqual([[], [], ["reader"], ["reader"]]);

    await logins.remove(id);
    expect(await namesAt(logins, "https://new.example")).toEqual([]);
  });
});

describe("search", () => {
  test("matches every word in any case or accent, pages, and follows edits", async () => {
    const { logins } = await unlockedVault();
    await logins.addMany([
      formLogin({ id: "zoo", origin: "https://www.zoo.example", username: "café-owner" }),
      formLogin({ origin: "https://cafe.example", timeLastUsed: 5 }),
      formLogin({
        origin: "https://bücher.example",
        title: "Antiquarian",
        notes: "Near the CAFE",
        id: "books",
      }),
    ]);
    const hosts = async (...request) =>
      (await logins.search(...request)).items.map(({ displayOrigin }) => displayOrigin.slice(8, -8));
    expect(await hosts("")).toEqual(["bücher", "cafe", "www.zoo"]);
    expect(await hosts("Café")).toEqual(["cafe", "bücher", "www.zoo"]);
    expect(await hosts("reader bucher")).toEqual(["bücher"]);
    expect(await hosts("", { first: ["zoo", "gone"] })).toEqual(["www.zoo", "bücher", "cafe"]);
    expect(await hosts("first secret")).toEqual([]);
    expect(await hosts("", { sort: "lastUsed", limit: 1 })).toEqual(["cafe"]);
    expect(await logins.search("", { offset: 2 })).toMatchObject({
      total: 3,
      items: [{ username: "café-owner" }],
    });

    await logins.update("books", { origin: "https://moved.example" });
    expect(await hosts("")).toEqual(["moved", "cafe", "www.zoo"]);
  });
});

test("two stores on one database see and keep each other's writes", async () => {
  const { vault, logins, storage } = await unlockedVault();
  const otherVault = new Vault(storage);
  otherVault.resume(vault.dataKey);
  const other = new Logins(otherVault);
  const { id } = await logins.add(formLogin());
  await Promise.all([logins, other, logins, other].map((store) => store.touch(id)));
  expect((await logins.search()).items).toMatchObject([{ timesUsed: 4 }]);
});
