import fc from "fast-check";
import { expect, test } from "vitest";
import { folderCopy } from "./folder-copy.ts";
import { memoryFolder } from "../testing/folder.ts";
import { FORMAT } from "./rows.ts";

const snapshot = (revision, slots, { keys = [], format = FORMAT } = {}) => ({
  head: { name: "head", format, revision, slotCount: 0 },
  keys,
  slots: slots.map(([name, size]) => ({ name, revision, sealed: new Uint8Array(size).fill(revision) })),
});

const outline = (slots) =>
  Object.fromEntries(
    slots.map(({ name, revision, sealed }) => [name, [revision, sealed.length, sealed[0], sealed.at(-1)]]),
  );

test("the copy holds every write that succeeded, and nothing of one that failed", async () => {
  const slots = fc.array(fc.tuple(fc.constantFrom("a", "b/1", "ü\n"), fc.constantFrom(1, 600, 200_000)), {
    maxLength: 3,
  });
  const writes = fc.array(fc.record({ slots, replace: fc.boolean(), fails: fc.boolean() }), {
    maxLength: 10,
  });
  const holdsThem = async (run) => {
    const folder = memoryFolder();
    let expected = {};
    for (const [index, { slots, replace, fails }] of run.entries()) {
      const written = snapshot(index + 1, slots);
      folder.isFull = fails;
      const writing = folderCopy(folder).write(written, { replace });
      await (fails ? expect(writing).rejects.toThrow() : writing);
      if (!fails) expected = { ...(replace ? {} : expected), ...outline(written.slots) };
      expect(outline((await folderCopy(folder).read(0))?.slots ?? [])).toEqual(expected);
    }
  };
  await fc.assert(fc.asyncProperty(writes, holdsThem), { numRuns: 60 });
});

async function writtenTwice(options) {
  const folder = memoryFolder();
  const copy = folderCopy(folder);
  await copy.write(snapshot(1, [["a", 10]], { keys: [{ name: "password", json: "old key" }] }), {
    replace: false,
  });
  await copy.write(snapshot(2, [["b", 10]], options), { replace: false });
  return { files: folder.files, copy };
}

test.each([
  ["spare-recent", 1],
  ["spare-full", undefined],
])("with %s cut short, the copy says that it is at revision %s", async (name, revision) => {
  for (const end of [0, 20, -1]) {
    const { files, copy } = await writtenTwice();
    files.set(name, files.get(name).slice(0, end));
    expect((await copy.summary()).head?.revision).toBe(revision);
  }
});

test("a replaced key is in no file", async () => {
  const { files } = await writtenTwice({ keys: [{ name: "password", json: "new key" }] });
  const text = await new Blob([...files.values()]).text();
  expect([text.includes("old key"), text.includes("new key")]).toEqual([false, true]);
});

test("a copy from a newer version is neither read nor replaced", async () => {
  const { copy } = await writtenTwice({ format: FORMAT + 1 });
  for (const work of [copy.read(0), copy.write(snapshot(3, []), { replace: true })]) {
    await expect(work).rejects.toMatchObject({ code: "NewerVault" });
  }
});
