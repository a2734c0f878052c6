import { expect, test } from "vitest";
import { summaryOf } from "../../../src/record/summary.ts";
import { passkey } from "../../../src/record/testing/items.ts";
import { pair } from "../../../src/sync/testing/devices.ts";
import { commitImport } from "../../../src/transfer/apply.ts";
import { deletedEntry, editedEntry, newEntry } from "../../../src/vault/records/entry.ts";
import { TRASH_LIFETIME_MS } from "../../../src/vault/records/trash.ts";
import { createSession } from "../session/session.ts";
import { memoryArea, partsInMemory } from "../testing/parts.ts";
import { createReprompt } from "./reprompt.ts";

const LOGIN = { origin: "https://example.com", formActionOrigin: "", username: "ada", password: "first" };
const NEWER = { ...LOGIN, password: "second", timePasswordChanged: 2_000_000_000_000 };

async function withGuarded(primaryPassword) {
  const parts = await partsInMemory(primaryPassword);
  const { id } = await parts.vaults.logins.add({ ...LOGIN, reprompt: true });
  const vault = parts.vaults.personal;
  const stored = () => vault.read(async (reader) => (await reader.entry(id)).record);
  const put = (change) => vault.write(async (writer) => writer.put([change(await writer.entry(id))]));
  const trash = (time = vault.now()) =>
    parts.reprompt.whileEditing([id], () => put((entry) => deletedEntry(entry, time)));
  return { ...parts, vault, id, stored, put, trash };
}

const addDuplicate = async ({ vault, stored }) => {
  const duplicate = { ...(await stored()), ...NEWER, id: "duplicate", reprompt: undefined };
  await vault.write((writer) => writer.put([newEntry(duplicate)]));
};

test.each(
  Object.entries({
    "an edit": ({ vaults, id }) => vaults.records.update(id, { reprompt: null }),
    "a mark": ({ vaults, id }) => vaults.mark([id], { archived: true }),
    "a property that is not known yet": ({ put }) =>
      put((entry) => editedEntry(entry, { ...entry.record, later: 1 }, 0)),
    "an import": async ({ vault, stored }) => commitImport(vault, [{ ...(await stored()), ...NEWER }]),
    "a merge": (parts) =>
      addDuplicate(parts).then(() => parts.vaults.mergeDuplicates([[parts.id, "duplicate"]])),
    "a move to the trash": ({ vaults, id }) => vaults.moveToTrash([id]),
    "emptying the trash": ({ vaults, trash }) => trash().then(() => vaults.emptyTrash()),
    "a restore that would merge it": async ({ vaults, id, trash }) => {
      await trash();
      await vaults.logins.add(NEWER);
      await vaults.restore([id]);
    },
  }),
)("%s is refused for a guarded record", async (_name, change) => {
  const parts = await withGuarded();
  const before = await parts.stored();
  await expect(change(parts)).rejects.toMatchObject({ code: "PasswordNeeded", ids: [parts.id] });
  expect(await parts.vaults.heldWith([parts.id])).toEqual([before]);
});

test("one password opens all the records that a write needs, and no other", async () => {
  const { vaults, reprompt, id } = await withGuarded("a primary password");
  const add = async (username) => (await vaults.logins.add({ ...LOGIN, username, reprompt: true })).id;
  const [second, third] = [await add("second"), await add("third")];
  const { ids } = await vaults.mark([id, second], { folder: "Bank" }).catch((error) => error);
  await reprompt.confirmPassword(ids, "a primary password");
  await vaults.mark([id, second], { folder: "Bank" });
  await expect(vaults.mark([id, third], { folder: "Other" })).rejects.toMatchObject({ ids: [third] });
});

test("it can be used and restored, and adding many leaves it unaltered", async () => {
  const { vaults, id, stored, trash } = await withGuarded();
  await vaults.records.touch(id);
  await trash();
  await vaults.restore([id]);
  const counts = await vaults.logins.addMany([NEWER, { ...LOGIN, username: "other" }]);
  expect(counts).toEqual({ added: 1, merged: 0, unchanged: 1 });
  expect(await stored()).toMatchObject({ password: "first", timesUsed: 1 });
});

test("a guarded passkey can count its uses", async () => {
  const { vaults } = await partsInMemory();
  const { id } = await vaults.items.add(passkey({ counter: 4, reprompt: true }));
  expect(await vaults.items.update(id, { counter: 5 })).toMatchObject({ counter: 5 });
});

test("another device's edit arrives by sync", async () => {
  const { a, b, id } = await pair({ reprompt: true });
  createReprompt(b.vault, createSession(memoryArea()));
  await a.logins.update(id, { password: "from the other device" });
  await a.sync();
  await b.sync();
  expect(await b.logins.get(id)).toMatchObject({ password: "from the other device" });
});

test("it expires from the trash like any other", async () => {
  const { vaults, vault, id, trash } = await withGuarded();
  await trash(vault.now() - TRASH_LIFETIME_MS - 1);
  await vaults.purgeExpired();
  expect(await vaults.heldWith([id])).toEqual([]);
});

test("a reply keeps only what lists show of it, however deep it lies", async () => {
  const { reprompt, stored } = await withGuarded();
  const record = { ...(await stored()), later: { secret: "first" } };
  const [summary, plain] = [summaryOf(record), { ...LOGIN, id: "plain" }];
  const reply = await reprompt.withhold({ found: [{ record }], summary, plain });
  expect(JSON.stringify(reply.found)).not.toContain("first");
  expect(reply).toMatchObject({ found: [{ record: { id: record.id, username: "ada" } }], summary, plain });
});
