import fc from "fast-check";
import { expect, test, vi } from "vitest";
import { account, anyItem, attachment, card, choice, note, passkey } from "../record/testing/items.ts";
import { fixupItem } from "../record/validate.ts";
import { newEntry } from "../vault/records/entry.ts";
import { emptyTrash, restoreRecords } from "../vault/records/trash.ts";
import { SyncError } from "./errors.ts";
import { joined, pair, PASSWORD, settle } from "./testing/devices.ts";

vi.mock("hash-wasm", () => import("./testing/quick-argon2.ts"));

const DAY = 24 * 60 * 60 * 1000;
const SCAN = attachment("scan.txt", "the text of a scan");
const itemsOf = async (device) => (await device.items.list()).sort((a, b) => a.id.localeCompare(b.id));
const textOf = async (device, { digest }) => new TextDecoder().decode(await device.vault.files.read(digest));

async function sharing(item) {
  const { folder, a, b } = await pair();
  const { id } = await a.items.add(item);
  await settle(a, b);
  async function agreed() {
    await settle(a, b);
    expect(await itemsOf(b)).toEqual(await itemsOf(a));
    return a.items.get(id);
  }
  return { folder, a, b, id, agreed };
}

test("any item arrives as it was sent, and the next round has nothing to do", async () => {
  const { folder, a, b } = await pair();
  await a.items.addMany(
    fc.sample(anyItem, { numRuns: 40, seed: 1 }).map((item, n) => ({ ...item, title: `${n}` })),
  );
  await settle(a, b);
  expect(await itemsOf(b)).toHaveLength(40);
  expect(await itemsOf(b)).toEqual(await itemsOf(a));
  folder.requests.length = 0;
  await settle(a, b);
  expect(folder.requests).toEqual(Array(4).fill("list"));
});

test("edits of a card merge field by field, and a value that loses goes to its history", async () => {
  const { a, b, id, agreed } = await sharing(card());
  await a.items.update(id, { holder: "New Name", securityCode: "111", tags: ["a"] });
  b.time += 1000;
  await b.items.update(id, { expiryYear: 2035, securityCode: "222", tags: ["b"] });
  const merged = await agreed();
  expect(merged).toMatchObject({
    holder: "New Name",
    expiryYear: 2035,
    securityCode: "222",
    tags: ["b", "a"],
  });
  expect(merged.history.map(({ value }) => value).sort()).toEqual(["111", "737"]);
});

test("a note's text that loses stays as a field", async () => {
  const { a, b, id, agreed } = await sharing(note());
  await a.items.update(id, { notes: "earlier" });
  b.time += 1000;
  await b.items.update(id, { notes: "later" });
  expect(await agreed()).toMatchObject({ notes: "later", customFields: [{ value: "earlier" }] });
});

test("a passkey's counter takes the highest value, whoever wrote last", async () => {
  const { a, b, id, agreed } = await sharing(passkey({ counter: 3 }));
  await a.items.update(id, { counter: 9 });
  b.time += 1000;
  await b.items.update(id, { counter: 4 });
  expect((await agreed()).counter).toBe(9);
});

test("the same items imported on two devices become one of each", async () => {
  const { a, b } = await pair();
  for (const device of [a, b])
    await device.items.addMany([note(), note({ notes: "other" }), card(), passkey()]);
  await settle(a, b);
  expect(await itemsOf(a)).toHaveLength(4);
  expect(await itemsOf(b)).toEqual(await itemsOf(a));
});

test("a deleted item goes to the other's trash, and comes back with its attachment", async () => {
  const { a, b, id, agreed } = await sharing(note({ attachments: [SCAN] }));
  await a.items.remove(id);
  await settle(a, b);
  await emptyTrash(a.vault);
  await restoreRecords(b.vault, [id]);
  expect(await textOf(a, (await agreed()).attachments[0])).toBe("the text of a scan");
});

test("fields chosen on two devices are all kept, and forgetting them reaches both", async () => {
  const { a, b, id, agreed } = await sharing(account());
  await a.items.update(id, { chosenFields: [choice("user")] });
  await b.items.update(id, { chosenFields: [choice("mail")] });
  expect((await agreed()).chosenFields).toEqual(expect.arrayContaining([choice("user"), choice("mail")]));
  await b.items.update(id, { chosenFields: null });
  expect(await agreed()).not.toHaveProperty("chosenFields");
});

test("one device adds an attachment while the other removes one", async () => {
  const { a, b, id, agreed } = await sharing(note({ attachments: [SCAN] }));
  await a.items.update(id, { attachments: [SCAN, attachment("new.txt", "new")] });
  await b.items.update(id, { attachments: null });
  expect((await agreed()).attachments).toMatchObject([{ name: "new.txt" }]);
});

test("an attachment is sent once, through edits, copies and a new primary password", async () => {
  const { folder, a, b, id, agreed } = await sharing(note({ attachments: [SCAN] }));
  const [name] = folder.names(".file");
  const sent = folder.files.get(name);
  await b.items.update(id, { title: "Renamed" });
  await b.items.add(card({ attachments: [{ ...SCAN, name: "copy.txt" }] }));
  await b.vault.changePassword(PASSWORD, "later");
  await agreed();
  expect(folder.names(".file")).toEqual([name]);
  expect(folder.files.get(name)).toBe(sent);
  expect(Buffer.from(sent.content).includes("a scan") || name.includes(SCAN.digest)).toBe(false);
  for (const device of [a, await joined(folder, "later")])
    expect(await textOf(device, SCAN)).toBe("the text of a scan");
});

test("an altered attachment is refused, and a device that has it sends it again", async () => {
  const { folder, a, b } = await pair();
  await a.items.add(note({ attachments: [SCAN] }));
  await a.sync();
  folder.files.get(folder.names(".file")[0]).content[20] ^= 1;
  await expect(b.sync()).rejects.toMatchObject({ code: "SyncAttachmentAltered" });
  await expect(textOf(b, SCAN)).rejects.toMatchObject({ code: "NoSuchAttachment" });
  await settle(a, b);
  expect(await textOf(b, SCAN)).toBe("the text of a scan");
});

test("a file that the server refuses holds up neither records nor other files", async () => {
  const { a, b } = await pair();
  a.intercept = (method, send, _name, content) =>
    method === "put" && content.length > 50_000 ? Promise.reject(new SyncError("SyncServerFull")) : send();
  await a.items.add(note({ attachments: [attachment("large.txt", "x".repeat(60_000)), SCAN] }));
  await expect(a.sync()).rejects.toMatchObject({ code: "SyncServerFull" });
  await b.sync();
  expect(await textOf(b, SCAN)).toBe("the text of a scan");
});

test("a file leaves the folder a day after its last record has", async () => {
  const { folder, a, id } = await sharing(note({ attachments: [SCAN] }));
  const filesAfter = async (days) => {
    a.time += days * DAY;
    await a.sync();
    return folder.names(".file").length;
  };
  await a.items.remove(id);
  expect([await filesAfter(0), await filesAfter(2)]).toEqual([1, 1]);
  await emptyTrash(a.vault);
  expect([await filesAfter(0), await filesAfter(0.5), await filesAfter(1)]).toEqual([1, 1, 0]);
});

test("a record that a release stored with 3,000 nested lists syncs, and so do the others", async () => {
  const { a, b } = await pair();
  const extra = JSON.parse(`${"[".repeat(3000)}${"]".repeat(3000)}`);
  await a.vault.write((writer) => writer.put([newEntry(fixupItem(note({ id: "deep", extra })))]));
  await a.items.add(card());
  await settle(a, b);
  expect(await itemsOf(b)).toHaveLength(2);
  expect(JSON.stringify((await b.items.get("deep")).extra)).toContain("[".repeat(2000));
});
