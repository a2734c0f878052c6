import { expect, test } from "vitest";
import { formLogin } from "../../login/testing/records.ts";
import { earlierChanges } from "../../record/change-log.ts";
import { REMOVED_FILE_LIFETIME_MS } from "../../record/history-size.ts";
import { changesToRestore } from "../../record/restore-value.ts";
import { account, attachment, card, identity, note, passkey } from "../../record/testing/items.ts";
import { sweepAttachments } from "../attachments/attachments.ts";
import { unlockedVault } from "../testing/vaults.ts";
import { markRecords } from "./marks.ts";
import { Records } from "./records.ts";

const SCAN = attachment("scan.txt", "a scan");
const PIN = { name: "PIN", value: "1111", hidden: true };
const BRANCH = { name: "Branch", value: "Leeds", section: "Bank" };

async function stored(given) {
  const store = await unlockedVault();
  const added = await (given.kind ? store.items : store.logins).add(given);
  const records = new Records(store.vault);
  function edit(changes) {
    store.clock.time += 1000;
    return records.update(added.id, changes);
  }
  return { ...store, added, edit };
}

test.each([
  [formLogin(), { username: "writer" }],
  [formLogin(), { password: "second" }],
  [formLogin(), { origin: "https://moved.example" }],
  [formLogin({ totp: "JBSWY3DP" }), { totp: "KRSXG5DS" }],
  [formLogin({ notes: "text" }), { notes: null }],
  [formLogin({ customFields: [PIN, BRANCH] }), { customFields: [{ ...PIN, value: "2222" }, BRANCH] }],
  [formLogin({ alsoOn: ["https://a.example"] }), { alsoOn: null }],
  [formLogin({ rule: "host" }), { rule: null }],
  [
    account({ otherAddresses: [{ url: "https://a.example", rule: "host" }] }),
    { otherAddresses: [{ url: "https://a.example" }] },
  ],
  [card(), { securityCode: "000" }],
  [card(), { expiryMonth: 1 }],
  [card({ customFields: [{ ...PIN, name: "number" }] }), { customFields: null }],
  [identity(), { city: "York" }],
  [passkey({ title: "Mine" }), { title: "Renamed" }],
  [note(), { notes: "other" }],
  [note({ expires: 5 }), { expires: 6 }],
  [note({ tags: ["a", "b"] }), { tags: ["a"] }],
  [note({ customFields: [PIN, { ...PIN, value: "2" }] }), { customFields: [PIN] }],
  [note({ attachments: [SCAN] }), { attachments: null }],
])(
  "edit %# is in the history once, with its time and device, and can be restored",
  async (given, changes) => {
    const { vault, clock, added, edit } = await stored(given);
    const [field] = Object.keys(changes);
    const edited = await edit(changes);
    expect(earlierChanges(edited)).toMatchObject([{ field, time: clock.time, device: vault.device }]);

    await sweepAttachments(vault);
    const restored = await edit(changesToRestore(edited, earlierChanges(edited)[0]));
    expect(restored[field]).toEqual(added[field]);
  },
);

test("`history` keeps its shape, and its values are not stored twice", async () => {
  const { clock, edit } = await stored(formLogin({ totp: "JBSWY3DP" }));
  const edited = await edit({ password: "second", totp: null });
  expect(edited.history).toEqual([{ password: "first secret", time: clock.time }]);
  expect(JSON.stringify(edited.changeLog)).not.toContain("first secret");
  expect(JSON.stringify(await edit({ history: null }))).not.toMatch(/first secret|JBSWY3DP/);
});

test("filing many records logs their folders, and a flag logs nothing", async () => {
  const { vault, items, added } = await stored(note({ folder: "Old" }));
  await markRecords(vault, [added.id], { folder: "New", favourite: true });
  expect(earlierChanges(await items.get(added.id))).toMatchObject([{ field: "folder", value: "Old" }]);
});

test("a removed attachment's content goes after 30 days", async () => {
  const { vault, clock, edit } = await stored(note({ attachments: [SCAN] }));
  await edit({ attachments: null });
  clock.time += REMOVED_FILE_LIFETIME_MS;
  await sweepAttachments(vault);
  expect(await vault.files.missing([SCAN.digest])).toEqual([]);
  clock.time += 1;
  await sweepAttachments(vault);
  expect(await vault.files.missing([SCAN.digest])).toEqual([SCAN.digest]);
});

test.each([note, formLogin])(
  "1 MB of notes edited ten times keeps the last version, and every small value",
  async (kind) => {
    const text = (version) => String(version).padEnd(1_000_000, ".");
    const { edit } = await stored(kind({ notes: text(0), title: "0" }));
    let edited;
    for (let version = 1; version <= 10; version++)
      edited = await edit({ notes: text(version), title: `${version}` });
    const valuesOf = (name) =>
      earlierChanges(edited)
        .filter(({ field }) => field === name)
        .map(({ value }) => parseInt(value));
    expect(JSON.stringify(edited).length).toBeLessThan(2_010_000);
    expect([valuesOf("notes"), valuesOf("title").length]).toEqual([[9], 10]);
  },
);

test("a log that a file filled with something else breaks nothing", async () => {
  const { edit } = await stored(note({ changeLog: [null, { field: "customFields", value: 1, time: 1 }] }));
  expect(earlierChanges(await edit({ title: "New" }))).toMatchObject([{ field: "title" }]);
});

test("an archived login that blocks a new one is said to be in the archive", async () => {
  const { logins } = await stored(formLogin({ archived: true }));
  await expect(logins.add(formLogin({ password: "new" }))).rejects.toMatchObject({
    code: "DuplicateLogin",
    message: expect.stringContaining("archive"),
  });
});
