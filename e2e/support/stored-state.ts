import { expect } from "playwright/test";

/** Runs in an extension page: replaces the rows of one copy of the vault if it is given any, and returns them all. */
async function accessRows([copy, json]) {
  const settle = (request) =>
    new Promise((resolve, reject) =>
      Object.assign(request, { onsuccess: () => resolve(request.result), onerror: reject }),
    );
  const db = await settle(indexedDB.open(copy === "spare" ? "keystile-spare" : "keystile"));
  const names = [...db.objectStoreNames];
  const transaction = db.transaction(names, "readwrite");
  const decode = (_key, value) => (value?.base64 === undefined ? value : Uint8Array.fromBase64(value.base64));
  for (const [name, rows] of Object.entries(JSON.parse(json, decode))) {
    transaction.objectStore(name).clear();
    for (const row of rows) transaction.objectStore(name).put(row);
  }
  const readings = names.map((name) => [name, transaction.objectStore(name).getAll()]);
  await new Promise((resolve, reject) =>
    Object.assign(transaction, { oncomplete: resolve, onabort: reject }),
  );
  db.close();
  const encode = (_key, value) => (value instanceof Uint8Array ? { base64: value.toBase64() } : value);
  return JSON.stringify(Object.fromEntries(readings.map(([name, { result }]) => [name, result])), encode);
}

/** Runs in an extension page: the header and slots of Chromium's spare, read as the storage reference describes. */
async function readSpareFiles() {
  const folder = await navigator.storage.getDirectory();
  const read = async (name) => {
    const bytes = new Uint8Array(await (await (await folder.getFileHandle(name)).getFile()).arrayBuffer());
    let offset = 0;
    const take = (length) => bytes.subarray(offset, (offset += length));
    const label = JSON.parse(new TextDecoder().decode(take(bytes.indexOf(10) + 1)));
    const index = JSON.parse(new TextDecoder().decode(take(label.indexBytes)));
    const slots = index.map(([name, revision, size]) => ({
      name,
      revision,
      sealed: { base64: take(size).toBase64() },
    }));
    return { ...label, slots };
  };
  const [full, recent] = await Promise.all(
    ["spare-full", "spare-recent"].map((name) => read(name).catch(() => null)),
  );
  if (!full) return JSON.stringify({ header: [], slots: [] });
  const newest = recent?.id === full.id ? recent : full;
  const slots = new Map([...full.slots, ...newest.slots].map((slot) => [slot.name, slot]));
  return JSON.stringify({ header: [newest.head, ...newest.keys], slots: [...slots.values()] });
}

async function writeSpareFiles(json) {
  const { header, slots } = JSON.parse(json);
  const bodies = slots.map(({ sealed }) => Uint8Array.fromBase64(sealed.base64));
  const index = new Blob([
    JSON.stringify(slots.map(({ name, revision }, at) => [name, revision, bodies[at].length])),
  ]);
  const label = {
    id: crypto.randomUUID(),
    head: header.find(({ name }) => name === "head"),
    keys: header.filter(({ checksum }) => checksum),
    indexBytes: index.size,
    slotBytes: new Blob(bodies).size,
  };
  const file = await (await navigator.storage.getDirectory()).getFileHandle("spare-full", { create: true });
  await new Blob([JSON.stringify(label), "\n", index, ...bodies])
    .stream()
    .pipeTo(await file.createWritable());
}

const isInFiles = (page, copy) => copy === "spare" && page.url().startsWith("chrome-extension:");

/** Every row of the vault's `main` or `spare` database, by table. Bytes become `{ base64 }`. */
export const readDatabase = async (page, copy = "main") =>
  JSON.parse(
    await (isInFiles(page, copy) ? page.evaluate(readSpareFiles) : page.evaluate(accessRows, [copy, "{}"])),
  );

/** Replaces the database's rows with those of `readDatabase`. */
export const writeDatabase = (page, tables, copy = "main") =>
  isInFiles(page, copy)
    ? page.evaluate(writeSpareFiles, JSON.stringify(tables))
    : page.evaluate(accessRows, [copy, JSON.stringify(tables)]);

export const headOf = ({ header }) => header.find(({ name }) => name === "head");

/** Waits until the spare copy has the last commit. */
export async function spareCaughtUp({ control }) {
  const revisionOf = async (copy) => headOf(await readDatabase(control, copy))?.revision ?? 0;
  await expect.poll(async () => (await revisionOf("spare")) - (await revisionOf("main"))).toBe(0);
}

/** Remembers the extension's state, and returns a function that goes back to it faster than a new browser could. */
export async function checkpoint(keystile) {
  const tables = await readDatabase(keystile.control);
  const session = await keystile.control.evaluate(() => chrome.storage.session.get(null));
  const local = await keystile.control.evaluate(() => chrome.storage.local.get("publicKey"));
  return async () => {
    await keystile.closeOtherPages();
    await keystile.clearCookies();
    // Locking waits out the writes under way and makes the worker forget what it had read.
    await keystile.send("vault.lock");
    // As the next commit, or the spare copy would undo it.
    headOf(tables).revision = headOf(await readDatabase(keystile.control)).revision + 1;
    await writeDatabase(keystile.control, tables);
    await keystile.control.evaluate(async (values) => {
      localStorage.clear();
      await Promise.all([
        chrome.alarms.clearAll(),
        chrome.storage.local.clear(),
        chrome.storage.session.clear(),
      ]);
      await chrome.storage.session.set({ ...values, unlocked: { ...values.unlocked, lockAt: null } });
    }, session);
    await keystile.control.evaluate((values) => chrome.storage.local.set(values), local);
    await keystile.stopWorker();
    await keystile.send("vault.status");
  };
}
