import { expect, test } from "../support/fixtures.ts";

const login = {
  hostname: "https://shop.example/sign-in",
  formSubmitURL: ".",
  username: "reader",
  password: "s3cret",
};

test("the documented requests add, find, change and remove a login", async ({ keystile }) => {
  const added = await keystile.send("logins.add", { login });
  expect(added).toMatchObject({ origin: "https://shop.example", formActionOrigin: "", httpRealm: null });

  const found = await keystile.send("logins.search", { query: "shop" });
  expect(found).toMatchObject({ total: 1, items: [{ id: added.id, username: "reader" }] });
  expect(JSON.stringify(found)).not.toContain("s3cret");

  await keystile.send("logins.update", { id: added.id, changes: { password: "newer" } });
  expect(await keystile.send("logins.get", { id: added.id })).toMatchObject({
    password: "newer",
    history: [{ password: "s3cret" }],
  });

  await keystile.send("logins.remove", { id: added.id });
  expect((await keystile.request("logins.get", { id: added.id })).error.code).toBe("NoSuchLogin");
});

test("a bad request is refused by name, without quoting it", async ({ keystile }) => {
  const refusals = [
    await keystile.request("logins.add", { login: "s3cret" }),
    await keystile.request("logins.add", { login: { ...login, hostname: "s3cret" } }),
    await keystile.request("logins.addMany", { logins: [login, { ...login, password: "" }] }),
    await keystile.request("constructor"),
  ];
  expect(refusals.map(({ error }) => [error.code, error.field])).toEqual([
    ["BadRequest", "login"],
    ["InvalidOrigin", "origin"],
    ["EmptyPassword", "password"],
    ["UnknownRequest", undefined],
  ]);
  expect(JSON.stringify(refusals)).not.toContain("s3cret");
  expect(await keystile.allLogins()).toEqual([]);
});

test("stopping the worker neither locks nor unlocks", async ({ keystile }) => {
  await keystile.send("logins.add", { login });
  await keystile.stopWorker();
  expect(await keystile.allLogins()).toHaveLength(1);

  await keystile.send("vault.lock");
  await keystile.stopWorker();
  expect(await keystile.send("vault.status")).toEqual({ state: "locked" });
  expect((await keystile.request("logins.search", { query: "" })).error.code).toBe("Locked");
});
