import { Dexie } from "dexie";
import fc from "fast-check";
import { IDBFactory, IDBObjectStore } from "fake-indexeddb";
import { afterEach, expect, test, vi } from "vitest";
import { formLogin } from "../../login/testing/records.ts";
import { digestOfFile } from "../../record/fields/attachment.ts";
import { folderCopy } from "./folder-copy.ts";
import { Keyring } from "../crypto/keyring.ts";
import { siteBucket } from "./layout.ts";
import { Logins } from "../records/logins.ts";
import { FORMAT } from "./rows.ts";
import { memoryFolder } from "../testing/folder.ts";
import { allRows, withRows } from "../testing/rows.ts";
import { memoryStorage, randomPasswordKey, unlockedVault } from "../testing/vaults.ts";
import { Vault } from "../vault.ts";

afterEach(() => vi.restoreAllMocks());

const NOW = 1_700_000_000_000;

/** The rows that the two copies have in common. */
const vaultRows = (storage) =>
  withRows(storage, async (db) => ({
    header: await db.table("header").where("name").notEqual("restored").toArray(),
    slots: await db.table("slots").toArray(),
  }));

const replaceRows = (storage, rows) =>
  withRows(storage, async (db) => {
    for (const name of ["header", "slots"]) {
      await db.table(name).clear();
      await db.table(name).bulkPut(rows[name]);
    }
  });

class TwoCopies {
  main = memoryStorage();
  spare = memoryStorage();
  isSpareFailing = false;

  static async withLogin() {
    const copies = new TwoCopies();
    copies.restart();
    Object.assign(copies, await copies.vault.create(randomPasswordKey()));
    await copies.logins.add(formLogin({ id: "shop" }));
    copies.bucket = siteBucket(new Keyring(copies.vault.dataKey), "shop.example");
    await copies.inStep();
    return copies;
  }

  restart() {
    const dataKey = this.vault?.dataKey;
    this.vault?.close();
    const spare = async () => (this.isSpareFailing ? Promise.reject(new Error("No bucket")) : this.spare);
    this.vault = new Vault({ now: () => NOW }, { main: async () => this.main, spare });
    if (dataKey) this.vault.resume(dataKey);
    this.logins = new Logins(this.vault);
  }

  erase(copy) {
    this[copy] = memoryStorage();
    this.restart();
  }

  failSpare(isFailing) {
    this.isSpareFailing = isFailing;
    this.restart();
  }

  async inStep() {
    await this.vault.revision();
    const rows = await vaultRows(this.main);
    await vi.waitFor(async () => expect(await vaultRows(this.spare)).toEqual(rows), {
      interval: 1,
      timeout: 30_000,
    });
  }

  flipBit(copy, byte = 20) {
    const rows = (db) => db.table("slots").where({ name: this.bucket });
    return withRows(this[copy], (db) => rows(db).modify((row) => void (row.sealed[byte] ^= 1)));
  }

  /** Makes reading the login's bucket fail in these copies, until it is written again. */
  makeUnreadable(errorName, ...copies) {
    const broken = new Set(copies.map((copy) => this[copy].indexedDB));
    const owners = new WeakMap();
    const { open } = IDBFactory.prototype;
    vi.spyOn(IDBFactory.prototype, "open").mockImplementation(function (...parameters) {
      const request = open.apply(this, parameters);
      request.addEventListener("success", () => owners.set(request.result, this));
      return request;
    });
    const { get, put } = IDBObjectStore.prototype;
    const { bucket } = this;
    vi.spyOn(IDBObjectStore.prototype, "get").mockImplementation(function (key) {
      if (key === bucket && broken.has(owners.get(this.transaction.db)))
        throw new DOMException("", errorName);
      return get.call(this, key);
    });
    vi.spyOn(IDBObjectStore.prototype, "put").mockImplementation(function (row) {
      if (row.name === bucket) broken.delete(owners.get(this.transaction.db));
      return put.call(this, row);
    });
    this.restart();
  }

  async ids() {
    return (await this.logins.list()).map(({ id }) => id).sort();
  }

  async report() {
    return { damage: await this.vault.damage({ readAll: true }), restoredAt: await this.vault.restoredAt() };
  }
}

const UNTROUBLED = { damage: 0, restoredAt: undefined };
const RESTORED = { damage: 0, restoredAt: NOW };

test("an erased database comes back whole, keys included, and that is reported", async () => {
  const copies = await TwoCopies.withLogin();
  const rows = await vaultRows(copies.main);
  expect(await copies.report()).toEqual(UNTROUBLED);
  copies.vault.lock();
  copies.erase("main");

  expect(await copies.vault.state()).toBe("locked");
  expect(await vaultRows(copies.main)).toEqual(rows);
  await copies.vault.resetPassword(copies.recoveryKey, "a new one");
  expect(await copies.ids()).toEqual(["shop"]);
  expect(await copies.report()).toEqual(RESTORED);
});

test("a database that is erased while it is open comes back", async () => {
  const copies = await TwoCopies.withLogin();
  await new Dexie("keystile", copies.main).delete();
  expect(await copies.ids()).toEqual(["shop"]);
  expect(await copies.report()).toEqual(RESTORED);
});

test("a database that lost its last commits gets them back before it is written to", async () => {
  const copies = await TwoCopies.withLogin();
  const earlier = await vaultRows(copies.main);
  await copies.logins.add(formLogin({ id: "later", username: "later" }));
  await copies.inStep();
  await replaceRows(copies.main, earlier);
  copies.restart();

  await copies.logins.add(formLogin({ id: "next", username: "next" }));
  expect(await copies.ids()).toEqual(["later", "next", "shop"]);
  expect(await copies.report()).toEqual(RESTORED);
});

test("a failing spare costs no write, and catches up once it works", async () => {
  const copies = await TwoCopies.withLogin();
  copies.failSpare(true);
  await copies.logins.remove("shop");
  copies.failSpare(false);
  await copies.inStep();
  expect(await copies.ids()).toEqual([]);
  expect(await copies.report()).toEqual(UNTROUBLED);
});

test("an empty database beside a failing spare is an error, not a first run", async () => {
  const copies = await TwoCopies.withLogin();
  copies.vault.lock();
  copies.erase("main");
  copies.failSpare(true);
  await expect(copies.vault.state()).rejects.toMatchObject({ code: "StorageFailed" });
  await expect(copies.vault.create("p")).rejects.toMatchObject({ code: "StorageFailed" });
  copies.isSpareFailing = false;
  expect(await copies.vault.state()).toBe("locked");
});

test("a spare from a newer version is neither restored nor written to", async () => {
  const copies = await TwoCopies.withLogin();
  await withRows(copies.spare, (db) => db.table("header").update("head", { format: FORMAT + 1 }));
  const before = await allRows(copies.spare);
  await copies.logins.remove("shop");
  copies.vault.lock();
  copies.erase("main");
  await expect(copies.vault.state()).rejects.toMatchObject({ code: "NewerVault" });
  expect(await allRows(copies.spare)).toEqual(before);
});

test.each([0, 5])(
  "another vault with %i logins, put in the first's place, is not mixed with it",
  async (count) => {
    const copies = await TwoCopies.withLogin();
    const other = await unlockedVault();
    for (let index = 0; index < count; index++)
      await other.logins.add(formLogin({ username: `user-${index}` }));
    const rows = await vaultRows(other.storage);
    copies.main = other.storage;
    copies.restart();
    await copies.inStep();
    expect(await vaultRows(copies.spare)).toEqual(rows);
  },
);

test("a damaged key is restored and kept, and never reaches the spare", async () => {
  const copies = await TwoCopies.withLogin();
  await withRows(copies.main, (db) => db.table("header").update("recovery", { json: "{}" }));
  await copies.logins.update("shop", { password: "changed" });
  const headOf = (storage) => withRows(storage, (db) => db.table("header").get("head"));
  await vi.waitFor(async () => expect(await headOf(copies.spare)).toEqual(await headOf(copies.main)), 30_000);
  copies.restart();

  await copies.vault.resetPassword(copies.recoveryKey, "a new one");
  expect(await copies.report()).toEqual(RESTORED);
  expect((await allRows(copies.main)).flat()).toContainEqual({
    row: expect.objectContaining({ json: "{}" }),
  });
});

test("a damaged slot is restored, and kept", async () => {
  const copies = await TwoCopies.withLogin();
  await copies.flipBit("main");
  const row = await withRows(copies.main, (db) => db.table("slots").get(copies.bucket));
  expect(await copies.ids()).toEqual(["shop"]);
  expect(await copies.report()).toEqual(RESTORED);
  expect(await withRows(copies.main, (db) => db.table("quarantine").toArray())).toEqual([{ row }]);
  await copies.inStep();
});

test("a damaged slot stays as it is when the spare's is damaged too", async () => {
  const copies = await TwoCopies.withLogin();
  await copies.flipBit("main");
  await copies.flipBit("spare", 21);
  const before = await allRows(copies.main);
  expect(await copies.report()).toEqual({ damage: 1, restoredAt: undefined });
  expect(await allRows(copies.main)).toEqual(before);
});

test("an older slot is not passed off as the damaged one", async () => {
  const copies = await TwoCopies.withLogin();
  copies.failSpare(true);
  await copies.logins.update("shop", { password: "changed" });
  await copies.flipBit("main");
  copies.isSpareFailing = false;
  await expect(copies.logins.get("shop")).rejects.toMatchObject({ code: "Damaged" });
});

test.each(["NotReadableError", "UnknownError"])("a slot that gives a %s is restored", async (errorName) => {
  const copies = await TwoCopies.withLogin();
  copies.makeUnreadable(errorName, "main");
  expect(await copies.ids()).toEqual(["shop"]);
  expect(await copies.report()).toEqual(RESTORED);
});

test.each([
  ["NotReadableError", "saved"],
  ["UnknownError", "StorageFailed"],
])("a %s in both copies costs one slot, and a write to it ends as %s", async (errorName, outcome) => {
  const copies = await TwoCopies.withLogin();
  await copies.vault.write((writer) => writer.setDocument("other", "kept"));
  await copies.inStep();
  copies.makeUnreadable(errorName, "main", "spare");
  expect(await copies.ids()).toEqual([]);
  expect(await copies.vault.read((reader) => reader.document("other"))).toBe("kept");
  const adding = copies.logins.add(formLogin({ username: "again" }));
  expect(
    await adding.then(
      () => "saved",
      ({ code }) => code,
    ),
  ).toBe(outcome);
  expect(await copies.report()).toEqual({ damage: 1, restoredAt: undefined });
});

test("no run of writes, restarts and erasures of one copy at a time loses a login", async () => {
  const steps = fc.array(fc.constantFrom("add", "remove", "rekey", "restart", "main", "spare"), {
    maxLength: 12,
  });
  const survives = async (run) => {
    const copies = await TwoCopies.withLogin();
    const expected = ["shop"];
    for (const [index, step] of run.entries()) {
      const id = `login-${index}`;
      if (step === "add") expected.push((await copies.logins.add(formLogin({ id, username: id }))).id);
      else if (step === "remove")
        await Promise.all(expected.splice(0, 1).map((gone) => copies.logins.remove(gone)));
      else if (step === "rekey") await copies.vault.write((writer) => writer.replaceRecoveryKey());
      else if (step === "restart") copies.restart();
      else await copies.inStep().then(() => copies.erase(step));
    }
    expect(await copies.ids()).toEqual(expected.sort());
    expect(await copies.vault.damage({ readAll: true })).toBe(0);
  };
  await fc.assert(fc.asyncProperty(steps, survives), { seed: 7, numRuns: 25 });
});

test.each([
  ["a database", memoryStorage],
  ["files", () => folderCopy(memoryFolder())],
])(
  "a spare in %s brings back logins and attachments, and drops those that are removed",
  async (_, makeSpare) => {
    const spare = makeSpare();
    const start = () => {
      const main = memoryStorage();
      return new Vault({}, { main: async () => main, spare: async () => spare });
    };
    const first = start();
    await first.create(randomPasswordKey());
    await new Logins(first).add(formLogin({ id: "shop" }));
    const content = new Uint8Array([1, 2, 3]);
    const digest = await digestOfFile(content);
    await first.files.write(digest, content);

    const second = await vi.waitFor(async () => {
      const vault = start();
      vault.resume(first.dataKey);
      await new Logins(vault).get("shop");
      return vault;
    }, 30_000);
    expect(await second.files.read(digest)).toEqual(content);
    await second.files.keepOnly([]);
    expect(await second.files.missing([digest])).toEqual([digest]);
  },
);
