import { rmSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "../support/fixtures.ts";
import { readDatabase, spareCaughtUp } from "../support/stored-state.ts";

const bucketsOf = ({ control }) => control.evaluate(() => navigator.storageBuckets.keys());

/** Restarts the browser without these folders of its profile. */
async function restartWithout(keystile, ...folders) {
  await keystile.context.close();
  for (const folder of folders) rmSync(join(keystile.profile, "Default", folder), { recursive: true });
  await keystile.start();
}

/** Runs in an extension page: stores the rows as version 1.0 stored its spare. */
async function fillOldBucket({ header, slots }) {
  const request = (await navigator.storageBuckets.open("spare")).indexedDB.open("keystile-spare", 10);
  request.onupgradeneeded = ({ target: { result: db } }) => {
    db.createObjectStore("quarantine", { autoIncrement: true });
    const headerTable = db.createObjectStore("header", { keyPath: "name" });
    const slotTable = db.createObjectStore("slots", { keyPath: "name" });
    slotTable.createIndex("revision", "revision");
    for (const row of header) headerTable.put(row);
    for (const row of slots) slotTable.put({ ...row, sealed: Uint8Array.fromBase64(row.sealed.base64) });
  };
  await new Promise((resolve) => (request.onsuccess = resolve));
  request.result.close();
}

test("the spare needs no bucket that could be evicted, and an old one moves out of its bucket", async ({
  launchKeystile,
}) => {
  const keystile = await launchKeystile();
  await keystile.createVault();
  const saved = await keystile.addLogin({
    origin: "https://shop.example",
    username: "reader",
    password: "s3cret",
  });
  const expectWhole = async () => {
    await keystile.unlock();
    expect(await keystile.allLogins()).toEqual([saved]);
    await expect.poll(() => bucketsOf(keystile)).toEqual([]);
  };
  await spareCaughtUp(keystile);
  await expectWhole();

  await test.step("the old spare is the only copy left", async () => {
    await keystile.control.evaluate(fillOldBucket, await readDatabase(keystile.control));
    await restartWithout(keystile, "IndexedDB", "File System");
    await expectWhole();
  });

  await test.step("the moved spare is the only copy left", async () => {
    await restartWithout(keystile, "IndexedDB");
    await expectWhole();
  });
});
