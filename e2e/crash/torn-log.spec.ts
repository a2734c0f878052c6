import { appendFileSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "../support/fixtures.ts";

/** A LevelDB record's checksum, length and type, without the content that they announce. */
const HALF_A_RECORD = Buffer.from([1, 2, 3, 4, 200, 0, 1]);

function tearLog(profile) {
  const folder = join(profile, "Default", "IndexedDB");
  const logs = readdirSync(folder, { recursive: true }).filter((path) => path.endsWith(".log"));
  test.skip(logs.length === 0, "This Chromium does not keep IndexedDB in LevelDB.");
  appendFileSync(join(folder, logs.sort().at(-1)), HALF_A_RECORD);
}

test("a crash that tears the browser's log costs nothing, then or at later starts", async ({
  launchKeystile,
}) => {
  const keystile = await launchKeystile();
  await keystile.createVault();
  const saved = [];
  for (const username of ["first", "second", "third"]) {
    saved.push(await keystile.addLogin({ origin: "https://shop.example", username, password: "s3cret" }));
    await keystile.kill();
    tearLog(keystile.profile);
    await keystile.start();
    await keystile.unlock();
    expect(await keystile.allLogins()).toEqual(saved);
    // Without the spare copy's help, as one crash may tear both logs.
    expect(await keystile.send("vault.damage")).toEqual({ parts: 0 });
  }
});
