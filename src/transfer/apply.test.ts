import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { anyLogin, formLogin } from "../login/testing/records.ts";
import { fixup } from "../login/validate.ts";
import { SITE_BUCKETS } from "../vault/storage/layout.ts";
import { unlockedVault } from "../vault/testing/vaults.ts";
import { listTrash, TRASH_LIFETIME_MS } from "../vault/records/trash.ts";
import { commitImport, expireUndo, lastImport, previewImport, undoImport } from "./apply.ts";
import { fromChunks, toChunks } from "../formats/chunks.ts";
import { byId } from "../formats/testing/awkward-logins.ts";
import { read } from "../formats/testing/files.ts";
import { SAMPLES } from "../formats/testing/samples.ts";

const login = (fields) => fixup(formLogin({ timeCreated: 1000, ...fields }));
const LATER = 1_800_000_000_000;
const FILE = [
  login({ password: "newer", timePasswordChanged: LATER, notes: "From the file", timesUsed: 5 }),
  login({ id: "new", origin: "https://new.example", timesUsed: 2 }),
  login({ origin: "https://new.example", timesUsed: 3 }),
];

async function afterImport() {
  const store = await unlockedVault();
  const before = await store.logins.add(formLogin({ id: "held", timesUsed: 1 }));
  const { time } = await commitImport(store.vault, FILE);
  return { ...store, before, undo: () => undoImport(store.vault, time) };
}

test("the preview says what the import then does, and writes nothing", async () => {
  const { vault, logins } = await unlockedVault();
  await logins.add(formLogin());
  const revision = await vault.revision();
  expect(await previewImport(vault, FILE)).toEqual(["merged", "added", "merged"]);
  expect(await vault.revision()).toBe(revision);
  expect(await commitImport(vault, FILE)).toMatchObject({ added: 1, merged: 2, unchanged: 0 });
  expect(await vault.revision()).toBe(revision + 1);
});

test("importing any file twice writes nothing the second time", () =>
  fc.assert(
    fc.asyncProperty(fc.array(fc.tuple(anyLogin, fc.boolean()), { maxLength: 6 }), async (entries) => {
      const target = {
        origin: "https://shop.example",
        username: "reader",
        formActionOrigin: "",
        httpRealm: null,
      };
      const file = entries.map(([record, isDuplicate]) => (isDuplicate ? { ...record, ...target } : record));
      const { vault } = await unlockedVault();
      await commitImport(vault, file);
      const revision = await vault.revision();
      expect(await commitImport(vault, file)).toMatchObject({ unchanged: file.length });
      expect(await vault.revision()).toBe(revision);
    }),
    { numRuns: 60 },
  ));

test.each(SAMPLES)(
  "importing $format (%#) twice adds nothing, and undoing it leaves nothing",
  async ({ file }) => {
    const { vault } = await unlockedVault();
    const recordsOf = () => read(file).then(({ logins, items }) => [...logins, ...items]);
    const { time } = await commitImport(vault, await recordsOf());
    expect(await commitImport(vault, await recordsOf())).toMatchObject({ added: 0, merged: 0 });
    await undoImport(vault, time);
    expect(await vault.read((reader) => reader.allRecords())).toEqual([]);
  },
);

test("a file of more sites than the vault has buckets merges like a small one", async () => {
  const { vault, logins } = await unlockedVault();
  await logins.add(formLogin());
  const others = Array.from({ length: SITE_BUCKETS }, (_, index) =>
    login({ origin: `https://site${index}.example` }),
  );
  expect(await previewImport(vault, [FILE[0], ...others])).toEqual(["merged", ...others.map(() => "added")]);
});

describe("undo", () => {
  test("puts the vault back as it was, once, even after the same file was imported again", async () => {
    const { vault, logins, before, undo } = await afterImport();
    await commitImport(vault, FILE);
    expect(await undo()).toEqual({ removed: 1, restored: 1, kept: 0 });
    expect(await logins.list()).toEqual([before]);
    expect(await listTrash(vault)).toMatchObject([{ id: "new" }]);
    await expect(undo()).rejects.toMatchObject({ code: "NothingToUndo" });
  });

  test("keeps what was edited since", async () => {
    const { logins, undo } = await afterImport();
    await logins.update("held", { password: "newest", title: "Mine" });
    await logins.touch("held");
    const edited = await logins.update("new", { notes: "Mine" });
    expect(await undo()).toEqual({ removed: 0, restored: 1, kept: 1 });
    const [held, added] = byId(await logins.list());
    expect(added).toEqual(edited);
    expect(held).toMatchObject({
      password: "newest",
      title: "Mine",
      timesUsed: 2,
      history: [{ password: "newer" }, { password: "first secret" }],
    });
    expect(held.notes).toBeUndefined();
  });

  test("sends a login that was used since to the trash, and leaves deleted ones deleted", async () => {
    const { vault, logins, undo } = await afterImport();
    await logins.touch("new");
    await logins.remove("held");
    expect(await undo()).toEqual({ removed: 1, restored: 0, kept: 0 });
    expect(byId(await listTrash(vault)).map(({ id }) => id)).toEqual(["held", "new"]);
  });

  test("is a change that sync will pass on", async () => {
    const { vault, undo } = await afterImport();
    const entries = () => vault.read((reader) => reader.entries(["held", "new"]));
    const synced = (await entries()).map((entry) => ({ ...entry, status: "synced" }));
    await vault.write((writer) => writer.put(synced));
    await undo();
    expect(await entries()).toMatchObject([
      { status: "changed", record: { password: "first secret" }, mirror: { password: "newer" } },
      { status: "changed", record: null },
    ]);
  });

  test("lasts as long as the trash, and only until the next import", async () => {
    const { vault, clock, undo } = await afterImport();
    clock.time += 1;
    await commitImport(vault, [login({ origin: "https://next.example" })]);
    await expect(undo()).rejects.toMatchObject({ code: "NothingToUndo" });
    await expireUndo(vault);
    expect(await lastImport(vault)).toMatchObject({ added: 1 });
    clock.time += TRASH_LIFETIME_MS + 1;
    await expireUndo(vault);
    expect(await lastImport(vault)).toBeUndefined();
  });
});

test("chunks hold every login in order", () => {
  const logins = Array.from({ length: 7 }, (_, index) => login({ notes: String(index).repeat(200_000) }));
  const chunks = toChunks(logins);
  expect(chunks).toHaveLength(3);
  expect(fromChunks(chunks)).toEqual(logins);
});
