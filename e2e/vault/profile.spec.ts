import { appendFileSync, cpSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { prepareProfile } from "../../cli/browser/profile.ts";
import { expect, PRIMARY_PASSWORD, test } from "../support/fixtures.ts";
import { CHROMIUM_BUILD, Keystile } from "../../harness/keystile.ts";
import { readDatabase } from "../support/stored-state.ts";

const STORAGE_FOLDERS =
  /IndexedDB|Extension|Local Storage|Session Storage|WebStorage|Service Worker|File System/;

/** The files of the profile's extension storage that hold the text, in UTF-8 or UTF-16. */
function filesHolding(profile, text) {
  return readdirSync(profile, { recursive: true, withFileTypes: true })
    .filter((file) => file.isFile() && STORAGE_FOLDERS.test(file.parentPath))
    .map((file) => join(file.parentPath, file.name))
    .filter((path) => ["utf8", "utf16le"].some((encoding) => readFileSync(path).includes(text, 0, encoding)));
}

test("after a restart from a moved folder the vault is locked, whole, and unreadable on disk", async ({
  launchKeystile,
}, testInfo) => {
  const first = await launchKeystile();
  const { recoveryKey } = await first.createVault();
  const login = {
    origin: "https://wombat-bank.example",
    username: "quokka-account",
    password: "numbat-password",
  };
  const saved = await first.addLogin({
    ...login,
    notes: "dunnart-note",
    alsoOn: ["https://potoroo.example"],
  });
  await first.send("settings.update", { changes: { neverSave: ["https://bilby.example"] } });
  // Proves that the search can find what an extension stores in the clear.
  await first.control.evaluate(async () => {
    const opening = indexedDB.open("canary");
    opening.onupgradeneeded = () => opening.result.createObjectStore("rows").put("kookaburra-canary", 1);
    await new Promise((resolve) => (opening.onsuccess = resolve));
  });
  const rows = JSON.stringify(await readDatabase(first.control));
  await first.context.close();

  expect(filesHolding(first.profile, "kookaburra-canary")).not.toEqual([]);
  for (const secret of [
    "wombat",
    "quokka",
    "numbat",
    "dunnart",
    "potoroo",
    "bilby",
    PRIMARY_PASSWORD,
    recoveryKey,
  ]) {
    expect(filesHolding(first.profile, secret), secret).toEqual([]);
    expect(rows).not.toContain(secret);
  }

  const moved = testInfo.outputPath("moved");
  cpSync(CHROMIUM_BUILD, moved, { recursive: true });
  const second = await Keystile.launch({ profile: first.profile, extension: moved });
  try {
    expect(await second.send("vault.status")).toEqual({ state: "locked" });
    await second.unlock();
    expect(await second.allLogins()).toEqual([saved]);
    expect((await second.send("settings.get")).neverSave).toEqual(["https://bilby.example"]);
  } finally {
    await second.close();
  }
});

test("a lasting profile runs each new build's worker, and keeps its vault", async ({}, testInfo) => {
  const [profile, extension] = [testInfo.outputPath("profile"), testInfo.outputPath("extension")];
  cpSync(CHROMIUM_BUILD, extension, { recursive: true });
  prepareProfile(profile, extension);
  const keystile = await Keystile.launch({ profile, extension });
  try {
    expect(await keystile.control.evaluate(() => chrome.action.getUserSettings())).toEqual({
      isOnToolbar: true,
    });
    await keystile.createVault();
    const saved = await keystile.addLogin({
      origin: "https://shop.example",
      username: "reader",
      password: "s3cret",
    });
    await keystile.context.close();

    const { background } = JSON.parse(readFileSync(join(extension, "manifest.json"), "utf8"));
    appendFileSync(join(extension, background.service_worker), ";globalThis.isRebuilt = true;");
    prepareProfile(profile, extension);
    await keystile.start();
    expect(await keystile.inWorker(() => globalThis.isRebuilt)).toBe(true);
    await keystile.unlock();
    expect(await keystile.allLogins()).toEqual([saved]);
  } finally {
    await keystile.close();
  }
});
