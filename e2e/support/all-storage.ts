/** Runs in an extension page: everything that the extension's origin has stored, as text, by place. */
async function readEverything() {
  const settle = (request) => new Promise((resolve) => (request.onsuccess = () => resolve(request.result)));
  const asText = (bytes) => new TextDecoder().decode(bytes);
  const json = (value) =>
    JSON.stringify(value, (_key, inner) => (ArrayBuffer.isView(inner) ? asText(inner) : inner));
  const found = {
    localStorage: json(localStorage),
    sessionStorage: json(sessionStorage),
    cookies: document.cookie,
  };

  for (const area of ["session", "local", "sync"]) {
    for (const [key, value] of Object.entries(await chrome.storage[area].get()))
      found[`${area} ${key}`] = json([key, value]);
  }
  found.alarms = json(await chrome.alarms.getAll());
  for (const { name } of await indexedDB.databases()) {
    const db = await settle(indexedDB.open(name));
    for (const table of db.objectStoreNames) {
      found[`${name} ${table}`] = json(await settle(db.transaction(table).objectStore(table).getAll()));
    }
    db.close();
  }
  for (const name of await caches.keys()) {
    const responses = await (await caches.open(name)).matchAll();
    found[`cache ${name}`] = json(await Promise.all(responses.map((response) => response.text())));
  }
  const readFolder = async (folder) => {
    for await (const entry of folder.values()) {
      if (entry.kind === "directory") await readFolder(entry);
      else found[`file ${entry.name}`] = asText(await (await entry.getFile()).arrayBuffer());
    }
  };
  await readFolder(await navigator.storage.getDirectory());
  return found;
}

/** The text, and whatever in it is base64, decoded. */
const withDecoded = (text) =>
  [text, ...(text.match(/[\w+/-]{12,}/g) ?? []).map((run) => Buffer.from(run, "base64").toString())].join(
    "\n",
  );

/** Each place that holds one of the secrets readably, as "secret's name in place". */
export async function placesHolding({ control }, secrets) {
  const places = Object.entries(await control.evaluate(readEverything));
  return places.flatMap(([place, text]) => {
    const readable = withDecoded(text);
    return Object.entries(secrets).flatMap(([name, secret]) =>
      readable.includes(secret) ? [`${name} in ${place}`] : [],
    );
  });
}
