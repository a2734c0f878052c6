import { readFileSync } from "node:fs";
import { join } from "node:path";
import { read } from "../../src/formats/testing/files.ts";
import { expect, PRIMARY_PASSWORD } from "../support/fixtures.ts";
import { settledStatus, test } from "./support.ts";

/** Runs in a page of the extension. Together they are more than a backup holds in memory. */
async function addLargeNotes() {
  const digests = [];
  for (let serial = 0; serial < 3; serial++) {
    const content = new Uint8Array(12 << 20).fill(serial);
    const hash = new Uint8Array(await crypto.subtle.digest("SHA-256", content));
    const digest = hash.toBase64({ alphabet: "base64url", omitPadding: true });
    for (let offset = 0; offset <= content.length; offset += 1 << 20) {
      const data = content.subarray(offset, offset + (1 << 20)).toBase64();
      await chrome.runtime.sendMessage({ type: "attachments.stagePart", digest, offset, data });
    }
    const item = {
      kind: "note",
      title: `Scan ${serial}`,
      attachments: [{ name: "scan", size: content.length, digest }],
    };
    await chrome.runtime.sendMessage({ type: "items.add", item });
    digests.push(digest);
  }
  return digests;
}

async function scratchFiles() {
  const folder = await (await navigator.storage.getDirectory()).getDirectoryHandle("scratch");
  return Array.fromAsync(folder.keys());
}

for (const browser of ["Chromium", "Firefox"]) {
  test(`a large backup is put together on the disk, and leaves nothing in the profile (${browser})`, async ({
    computer,
  }) => {
    test.slow();
    const driver = await computer.launch(browser);
    await driver.createVault();
    const digests = await driver.control.evaluate(addLargeNotes);
    await driver.send("autoBackup.turnOn", { password: PRIMARY_PASSWORD });
    const { trouble, files } = await settledStatus(
      driver,
      ({ files, trouble }) => files.length > 0 || trouble,
    );
    expect(trouble).toBeNull();
    expect(await driver.control.evaluate(scratchFiles)).toEqual([]);
    const { items } = await read(readFileSync(join(computer.folder, files[0].name)), {
      password: PRIMARY_PASSWORD,
    });
    expect(items.map(({ attachments }) => attachments[0].digest).sort()).toEqual(digests.sort());
  });
}
