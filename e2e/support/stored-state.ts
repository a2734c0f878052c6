/** Every row of the vault's database by table, read in an extension page. Bytes become `{ base64 }`. */
export const readDatabase = (page) =>
  page.evaluate(async () => {
    const settle = (request) =>
      new Promise((resolve, reject) =>
        Object.assign(request, { onsuccess: () => resolve(request.result), onerror: reject }),
      );
    const db = await settle(indexedDB.open("keystile"));
    const tables = {};
    for (const name of db.objectStoreNames)
      tables[name] = await settle(db.transaction(name).objectStore(name).getAll());
    db.close();
    const encode = (_key, value) => (value instanceof Uint8Array ? { base64: value.toBase64() } : value);
    return JSON.parse(JSON.stringify(tables, encode));
  });

/** Replaces the database's rows with those of `readDatabase`. */
export const writeDatabase = (page, tables) =>
  page.evaluate(async (json) => {
    const decode = (_key, value) =>
      value?.base64 === undefined ? value : Uint8Array.fromBase64(value.base64);
    const opening = indexedDB.open("keystile");
    await new Promise((resolve) => (opening.onsuccess = resolve));
    const transaction = opening.result.transaction([...opening.result.objectStoreNames], "readwrite");
    for (const [name, rows] of Object.entries(JSON.parse(json, decode))) {
      transaction.objectStore(name).clear();
      for (const row of rows) transaction.objectStore(name).put(row);
    }
    await new Promise((resolve, reject) =>
      Object.assign(transaction, { oncomplete: resolve, onabort: reject }),
    );
    opening.result.close();
  }, JSON.stringify(tables));

/** Remembers the extension's state, and returns a function that goes back to it faster than a new browser could. */
export async function checkpoint(keystile) {
  const tables = await readDatabase(keystile.control);
  const session = await keystile.control.evaluate(() => chrome.storage.session.get(null));
  return async () => {
    const others = (await keystile.pages()).filter((page) => page !== keystile.control);
    await Promise.all(others.map((page) => page.close()));
    await keystile.clearCookies();
    // Locking waits out the writes under way and makes the worker forget what it had read.
    await keystile.send("vault.lock");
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
    await keystile.stopWorker();
    await keystile.send("vault.status");
  };
}
