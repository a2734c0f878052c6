import { describe, expect, test, vi } from "vitest";
import { importFromFirstRelease, importFromSecondRelease } from "../../harness/first-release.ts";
import { formLogin } from "../login/testing/records.ts";
import { earlierChanges, hasConflict, withConflictsSeen } from "../record/change-log.ts";
import { changesToRestore } from "../record/restore-value.ts";
import { attachment, note } from "../record/testing/items.ts";
import { joined, noise, pair, race, settle, withVault } from "./testing/devices.ts";

vi.mock("hash-wasm", () => import("./testing/quick-argon2.ts"));

const RELEASES = [
  ["956725f", await importFromFirstRelease("src/sync/testing/devices.ts")],
  ["a98b694", await importFromSecondRelease("src/sync/testing/devices.ts")],
];

/** `"PIN=1 Branch=Leeds"` as custom fields. */
const fields = (text) =>
  text.split(" ").map((field) => ({ name: field.split("=")[0], value: field.split("=")[1] }));
const address = (name, rule) => ({ url: `https://${name}.example`, ...(rule && { rule }) });
const conflictsOf = (record) => earlierChanges(record).filter(({ conflict }) => conflict);

async function agreed(id, ...devices) {
  await settle(...devices);
  const [first, ...others] = await Promise.all(devices.map((device) => device.logins.get(id)));
  for (const other of others) expect(other).toEqual(first);
  return first;
}

/** The second device's edit is the later one. */
async function editApart(id, [a, first], [b, second]) {
  b.time = a.time + 60_000;
  await a.logins.update(id, first);
  await b.logins.update(id, second);
}

const LISTS = [
  [
    "customFields",
    ...["PIN=1111 Branch=Leeds", "PIN=2222 Branch=Leeds", "PIN=1111 Branch=York", "PIN=2222 Branch=York"].map(
      fields,
    ),
  ],
  ["customFields", ...["A=1 B=1", "B=1", "A=1 B=1 C=1", "B=1 C=1"].map(fields)],
  ["customFields", ...["A=1 B=1", "A=2 B=1", "B=1", "B=1 A=2"].map(fields)],
  ["customFields", ...["A=1 A=2", "A=3 A=2", "A=1 A=4", "A=4 A=3"].map(fields)],
  ["tags", ["a", "b"], ["b", "c"], ["a", "d"], ["d", "c"]],
  ["tags", ["a"], null, ["a", "b"], ["b"]],
  ["alsoOn", ["https://a.example"], null, ["https://a.example", "https://b.example"], ["https://b.example"]],
  [
    "otherAddresses",
    [address("a", "host"), address("b")],
    [address("a"), address("b")],
    [address("a", "host")],
    [address("a")],
  ],
];

describe.each([
  ["in turn", (a) => a.sync()],
  ["at once", race],
])("devices that sync %s", (_name, firstSync) => {
  test.each(LISTS)("merge %s entry by entry (%#)", async (field, base, first, second, merged) => {
    const { a, b, id } = await pair();
    await a.logins.update(id, { [field]: base });
    await settle(a, b);
    await editApart(id, [a, { [field]: first }], [b, { [field]: second }]);
    await firstSync(a, b);
    const login = await agreed(id, b, a);
    expect([login[field], hasConflict(login)]).toEqual([merged, false]);
  });

  test("keep each loser of a conflict, marked until it is looked at on either", async () => {
    const { a, b, id } = await pair({ title: "Shop", customFields: fields("PIN=0") });
    const edit = (name) => ({
      username: name,
      title: name,
      password: name,
      customFields: fields(`PIN=${name}`),
    });
    await editApart(id, [a, edit("a")], [b, edit("b")]);
    await firstSync(a, b);
    const login = await agreed(id, a, b);
    expect(login).toMatchObject(edit("b"));
    const { device } = a.vault;
    expect(conflictsOf(login)).toMatchObject([
      { field: "customFields", value: { value: "a" }, device },
      ...["password", "title", "username"].map((field) => ({ field, value: "a", device })),
    ]);
    expect((await b.logins.search()).items).toMatchObject([{ hasConflict: true }]);

    await editApart(id, [a, { changeLog: withConflictsSeen(login) }], [b, { title: "Later" }]);
    const seen = await agreed(id, a, b);
    expect([conflictsOf(seen), earlierChanges(seen).length]).toEqual([[], earlierChanges(login).length + 1]);
  });

  test("mark no conflict for equal edits, or for edits of different fields", async () => {
    const { a, b, id } = await pair({ title: "Shop", totp: "OLD" });
    await editApart(id, [a, { title: "Same", totp: "NEW" }], [b, { title: "Same", username: "writer" }]);
    await firstSync(a, b);
    const login = await agreed(id, a, b);
    expect(
      earlierChanges(login)
        .map(({ value }) => value)
        .sort(),
    ).toEqual(["OLD", "Shop", "reader"]);
    expect(hasConflict(login)).toBe(false);
  });
});

test("an entry that was removed and added again stays, and so does one that a third device never saw", async () => {
  const { folder, a, b, id } = await pair({ tags: ["first"] });
  const c = await joined(folder);
  await c.logins.update(id, { tags: ["first", "c"] });
  for (const tags of [[], ["again", "first"]]) {
    await a.logins.update(id, { tags });
    await settle(a, b);
  }
  await b.logins.update(id, { tags: ["again", "first", "b"] });
  expect((await agreed(id, b, c, a)).tags.sort()).toEqual(["again", "b", "c", "first"]);
});

test("a value that was replaced and cleared from the history between two rounds is kept nowhere", async () => {
  const { a, b, id } = await pair();
  await a.logins.update(id, { notes: "a secret" });
  await settle(a, b);
  await b.logins.update(id, { notes: "harmless" });
  await b.logins.update(id, { history: null });
  expect(JSON.stringify(await agreed(id, b, a))).not.toContain("a secret");
});

test("an attachment that one device removed can be restored on another", async () => {
  const { a, b, id } = await pair({ attachments: [attachment("scan.txt", "a scan")] });
  await a.logins.update(id, { attachments: null });
  const removed = await agreed(id, a, b);
  await b.logins.update(id, changesToRestore(removed, earlierChanges(removed)[0]));
  const [{ digest }] = (await agreed(id, b, a)).attachments;
  expect(new TextDecoder().decode(await a.vault.files.read(digest))).toBe("a scan");
});

test("marking a long note that was edited ten times sends the note and one earlier version", async () => {
  const { a } = await pair();
  const { id } = await a.items.add(note());
  for (let edits = 0; edits < 10; edits++)
    await a.items.update(id, { notes: Array.from({ length: 5 }, () => noise(60_000)).join("") });
  await a.sync();
  const sizes = [];
  a.intercept = (method, send, _name, content) => (method === "put" && sizes.push(content.length), send());
  await a.items.update(id, { favourite: true });
  await a.sync();
  expect(Math.max(...sizes)).toBeLessThan(2.1 * 300_000);
});

test("a stored record that sync cannot read is named, holds up no other, and goes once it is mended", async () => {
  const { folder, a, b, id } = await pair({ title: "Broken" });
  await a.logins.update(id, { notes: "unsent" });
  const sound = await a.entry(id);
  await a.vault.write((writer) => writer.put([{ ...sound, remote: { writes: { fields: { notes: 1 } } } }]));
  await a.add({ origin: "https://other.example" });
  await settle(a, b);
  expect(await b.all()).toHaveLength(2);
  expect(await a.syncer.details()).toMatchObject({ heldBack: [{ id, title: "Broken" }] });
  await a.repair();
  expect(await (await joined(folder)).all()).toHaveLength(2);

  await a.vault.write((writer) => writer.put([sound]));
  expect((await agreed(id, a, b)).notes).toBe("unsent");
  expect(await a.syncer.details()).toMatchObject({ heldBack: [] });
});

describe.each(RELEASES)("beside release %s", (_commit, release) => {
  const BASE = { customFields: fields("PIN=1111 Branch=Leeds"), tags: ["a", "b"], title: "Shop", unknown: 1 };
  const FIRST = { customFields: fields("PIN=2222 Branch=Leeds"), tags: ["b"], title: "First" };
  const SECOND = { customFields: fields("PIN=1111 Branch=York"), tags: ["a", "b", "c"], title: "Second" };

  async function expectMerged(id, old, ...devices) {
    await agreed(id, ...devices, old);
    await old.logins.update(id, { folder: "Edited on the release" });
    const login = await agreed(id, old, ...devices);
    expect(login).toMatchObject({
      customFields: fields("PIN=2222 Branch=York"),
      tags: ["b", "c"],
      title: "Second",
      unknown: 1,
    });
    expect(conflictsOf(login)).toMatchObject([{ field: "title", value: "First" }]);
    expect(JSON.stringify(login)).not.toContain("had:");
    expect(await old.syncer.details()).toMatchObject({ setAside: 0 });
  }

  test.each([
    ["earlier", "first"],
    ["earlier", "last"],
    ["later", "first"],
    ["later", "last"],
  ])("an %s edit there merges with one here, when it syncs %s", async (when, order) => {
    const { folder, a, id } = await pair(BASE);
    const old = await release.joined(folder);
    const [first, second] = when === "earlier" ? [old, a] : [a, old];
    await editApart(id, [first, FIRST], [second, SECOND]);
    for (const device of order === "first" ? [old, a] : [a, old]) await device.sync();
    await expectMerged(id, old, a);
  });

  test("two edits here merge although it is the first to read both, and repairs the folder", async () => {
    const { folder, a, b, id } = await pair(BASE);
    const old = await release.joined(folder);
    await editApart(id, [a, FIRST], [b, SECOND]);
    await race(a, b);
    await old.repair();
    await expectMerged(id, old, a, b);
  });

  test("a value that loses there is kept, although it edits again before this device has synced", async () => {
    const { folder, a, id } = await pair(BASE);
    const old = await release.joined(folder);
    await editApart(id, [a, { username: "lost" }], [old, { username: "won" }]);
    for (const device of [a, old]) await device.sync();
    await old.logins.update(id, { folder: "Edited on the release" });
    await old.sync();
    const login = await agreed(id, a, old);
    expect([login.username, ...earlierChanges(login).map(({ value }) => value)]).toEqual([
      "won",
      "lost",
      "reader",
    ]);
  });

  test("an entry that it removes stays removed, however late the entry was added", async () => {
    const { folder, a, id } = await pair();
    const old = await release.joined(folder);
    await a.logins.update(id, { customFields: fields("A=1 B=1") });
    await settle(a, old);
    await editApart(id, [old, { customFields: fields("B=1") }], [a, { customFields: fields("A=1 B=2") }]);
    await old.sync();
    expect((await agreed(id, a, old)).customFields).toEqual(fields("B=2"));
  });

  test("what it deleted is not brought back by a restored backup", async () => {
    const { folder, a, id } = await pair();
    const [old, restored] = [await release.joined(folder), await withVault(folder)];
    await restored.logins.addMany([formLogin({ id })]);
    await old.logins.remove(id);
    await old.sync();
    await restored.connect();
    await settle(old, a, restored);
    expect([await old.all(), await a.all(), await restored.all()]).toEqual([[], [], []]);
  });
});
