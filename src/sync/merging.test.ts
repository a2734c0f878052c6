import fc from "fast-check";
import { describe, expect, test, vi } from "vitest";
import { anyLogin } from "../login/testing/records.ts";
import { earlierChanges } from "../record/change-log.ts";
import { emptyTrash, restoreRecords } from "../vault/records/trash.ts";
import { joined, pair, race, settle, withVault } from "./testing/devices.ts";
import { MemoryFolder } from "./testing/memory-folder.ts";

vi.mock("hash-wasm", () => import("./testing/quick-argon2.ts"));

/** The login that both devices agree on once they have heard from each other. */
async function agreed(a, b, id) {
  await settle(a, b);
  expect(await b.all()).toEqual(await a.all());
  return a.logins.get(id);
}

const passwordsOf = (login) => [login.password, ...(login.history ?? []).map(({ password }) => password)];

test("a record goes from new to synced to changed, with a mirror only while it is needed", async () => {
  const { a } = await pair();
  const { id } = await a.add({ username: "second" });
  expect(await a.entry(id)).toMatchObject({ status: "new" });
  await a.sync();
  expect(await a.entry(id)).toMatchObject({ status: "synced" });
  await a.logins.update(id, { password: "second secret" });
  expect(await a.entry(id)).toMatchObject({ status: "changed", mirror: { password: "first secret" } });
  await a.sync();
  expect((await a.entry(id)).status).toBe("synced");
  expect(await a.entry(id)).not.toHaveProperty("mirror");
});

test("any valid record arrives as it left, unknown fields included", async () => {
  const folder = new MemoryFolder();
  const a = await withVault(folder);
  const odd = JSON.parse('{ "deleted": true, "constructor": 1, "nothing": null }');
  await a.logins.addMany(fc.sample(anyLogin, 150));
  const { id } = await a.add(odd);
  await a.connect();
  const b = await joined(folder);
  expect(await b.all()).toEqual(await a.all());

  await a.logins.update(id, { title: "Shop", constructor: 2 });
  await b.logins.update(id, { notes: "Note" });
  expect(await agreed(a, b, id)).toMatchObject({ ...odd, constructor: 2 });
});

describe.each([
  ["in turn", async () => undefined],
  ["at once", race],
])("devices that sync %s", (_name, firstSync) => {
  test("keep edits to different fields, removals too", async () => {
    const { a, b, id } = await pair({ folder: "Old" });
    await a.logins.update(id, { password: "second secret", folder: null });
    await b.logins.update(id, { notes: "A note", username: "writer" });
    await firstSync(a, b);
    const login = await agreed(a, b, id);
    expect(login).toMatchObject({ password: "second secret", notes: "A note", username: "writer" });
    expect(login).not.toHaveProperty("folder");
    expect(login).not.toHaveProperty("customFields");
  });

  test.for(["a", "b"])("let %s's later edit win, and keep the secrets that lost", async (later) => {
    const { a, b, id } = await pair();
    const earlier = later === "a" ? "b" : "a";
    ({ a, b })[later].time += 60_000;
    for (const [name, device] of Object.entries({ a, b })) {
      await device.logins.update(id, {
        password: `p-${name}`,
        notes: `n-${name}`,
        totp: `t-${name}`,
        title: name,
      });
    }
    await firstSync(a, b);
    const login = await agreed(a, b, id);
    expect(login).toMatchObject({
      password: `p-${later}`,
      notes: `n-${later}`,
      totp: `t-${later}`,
      title: later,
    });
    expect(passwordsOf(login).sort()).toEqual(["first secret", "p-a", "p-b"]);
    expect(login.customFields).toEqual([
      { name: "Other notes", value: `n-${earlier}` },
      { name: "Other one-time code secret", value: `t-${earlier}`, hidden: true },
    ]);

    await a.logins.update(id, { customFields: null, history: null });
    await b.logins.touch(id);
    expect(JSON.stringify(await agreed(a, b, id))).not.toMatch(new RegExp(`[pnt]-${earlier}`));
  });

  test("add up their uses", async () => {
    const { a, b, id } = await pair({ timesUsed: 10 });
    for (const device of [a, a, b, b, b]) await device.logins.touch(id);
    await firstSync(a, b);
    expect((await agreed(a, b, id)).timesUsed).toBe(15);
  });

  test.for(["a", "b"])("keep a login that %s deleted and the other edited", async (name) => {
    const { a, b, id } = await pair();
    const [deleting, editing] = name === "a" ? [a, b] : [b, a];
    await editing.logins.update(id, { notes: "Still wanted" });
    deleting.time += 60_000;
    await deleting.logins.update(id, { password: "second secret" });
    await deleting.logins.remove(id);
    await firstSync(a, b);
    expect(await agreed(a, b, id)).toMatchObject({ notes: "Still wanted", password: "second secret" });
    expect(await deleting.trash()).toEqual([]);
  });

  test("make one login of the same one saved on both", async () => {
    const { a, b } = await pair();
    const site = { origin: "https://mail.example" };
    await a.add({ ...site, id: "second", password: "older", timesUsed: 2, notes: "From a" });
    b.time += 60_000;
    await b.add({ ...site, id: "third", password: "newer", timesUsed: 3 });
    await firstSync(a, b);
    const login = await agreed(a, b, "second");
    expect(login).toMatchObject({ timesUsed: 5, notes: "From a" });
    expect(passwordsOf(login)).toEqual(["newer", "older"]);
    expect(earlierChanges(login)).toMatchObject([{ value: "older", conflict: true }]);
    expect(await b.all()).toHaveLength(2);
    expect([...(await a.trash()), ...(await b.trash())]).toEqual([]);
  });
});

test("two accounts behind one host stay two", async () => {
  const { a, b, id } = await pair();
  await a.add({ origin: "https://mail.example", title: "Work", password: "one" });
  await b.add({ origin: "https://mail.example", title: "Home", password: "two" });
  await agreed(a, b, id);
  expect(await a.all()).toHaveLength(3);
});

test("a pair that two devices merge at once counts once, with a late use of the one that went", async () => {
  const { folder, a, b } = await pair();
  const c = await joined(folder);
  await a.add({ id: "kept", username: "twin", timesUsed: 1 });
  await b.add({ id: "merged", username: "twin", timesUsed: 2 });
  await race(a, b);
  await race(a, c);
  await b.logins.touch("merged");
  await settle(b, a, c);
  for (const device of [a, b, c]) expect((await device.logins.get("kept")).timesUsed).toBe(4);
});

test("one backup restored on two devices does not double its uses", async () => {
  const { a, b } = await pair();
  for (const device of [a, b]) await device.add({ id: "restored", username: "restored", timesUsed: 7 });
  await race(a, b);
  expect((await agreed(a, b, "restored")).timesUsed).toBe(7);
});

test("an edit made after seeing another wins, however far behind its clock is", async () => {
  const { a, b, id } = await pair();
  a.time += 1e10;
  await a.logins.update(id, { password: "from the future", notes: "first" });
  await settle(a, b);
  await b.logins.update(id, { password: "the real one", notes: "second" });
  const login = await agreed(a, b, id);
  expect(login).toMatchObject({ password: "the real one", notes: "second" });
  expect(login).not.toHaveProperty("customFields");
});

test("a clock that was once far ahead does not decide later conflicts", async () => {
  const { a, b, id } = await pair();
  a.time += 1e10;
  await a.logins.update(id, { title: "from the future" });
  await settle(a, b);
  a.time = b.time;
  for (const [earlier, later] of [
    [a, b],
    [b, a],
  ]) {
    later.time = earlier.time + 60_000;
    await earlier.logins.update(id, { title: "earlier" });
    await later.logins.update(id, { title: `later, at ${later.time}` });
    expect((await agreed(a, b, id)).title).toMatch(/later/);
  }
});

test("a login never ends up with both targets, or neither", async () => {
  const { a, b, id } = await pair();
  await b.logins.update(id, { formActionOrigin: "https://pay.example", usernameField: "user" });
  a.time += 60_000;
  await a.logins.update(id, { httpRealm: "" });
  expect(await agreed(a, b, id)).toMatchObject({ httpRealm: "", formActionOrigin: null, usernameField: "" });
});

test("a deletion lands in the other's trash, even one that used the login, and can be undone there", async () => {
  const { a, b, id } = await pair();
  await a.logins.remove(id);
  await emptyTrash(a.vault);
  await b.logins.touch(id);
  await settle(a, b);
  expect([await a.all(), await a.trash(), await b.all()]).toEqual([[], [], []]);
  expect(await b.trash()).toMatchObject([{ id, password: "first secret" }]);

  await restoreRecords(b.vault, [id]);
  expect(await agreed(a, b, id)).toMatchObject({ password: "first secret", timesUsed: 1 });
});

test("emptying the trash erases the mirror and the losers of conflicts too", async () => {
  const { a, b, id } = await pair();
  await a.logins.update(id, { password: "secret of a" });
  await b.logins.update(id, { password: "secret of b" });
  await settle(a, b);
  await a.logins.remove(id);
  await emptyTrash(a.vault);
  expect(JSON.stringify(await a.entry(id))).not.toContain("secret");
  await settle(a, b);
  expect(JSON.stringify(await a.entry(id))).not.toContain("secret");
  expect(await b.all()).toEqual([]);
});

test.for([
  ["after", "list"],
  ["before", "put"],
  ["after", "move"],
])("an edit that lands %s a round's %s is kept, and sent", async ([when, request]) => {
  const { a, b, id } = await pair();
  await b.logins.update(id, { title: "From b" });
  await b.sync();
  await a.logins.touch(id);
  a.once(when, request, async () => {
    await a.logins.touch(id);
    await a.logins.update(id, { password: "in flight" });
  });
  await a.sync();
  expect(await agreed(a, b, id)).toMatchObject({ title: "From b", password: "in flight", timesUsed: 2 });
});
