import { base64 } from "@scure/base";
import { Dexie } from "dexie";
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { read } from "../../src/formats/testing/files.ts";
import { openDataFile } from "../../src/sync/folder/data-file.ts";
import { readState } from "../../src/sync/state.ts";
import { joined } from "../../src/sync/testing/devices.ts";
import { MemoryFolder } from "../../src/sync/testing/memory-folder.ts";
import { utf8 } from "../../src/vault/crypto/cipher.ts";
import { Keyring } from "../../src/vault/crypto/keyring.ts";
import { derivePasswordKey } from "../../src/vault/crypto/password-key.ts";
import { Logins } from "../../src/vault/records/logins.ts";
import { memoryStorage } from "../../src/vault/testing/vaults.ts";
import { Vault } from "../../src/vault/vault.ts";

// The vectors stand for files in users' hands. If one fails, mend the code and not the page.
function exampleIn(page) {
  const text = readFileSync(`docs/spec/${page}.md`, "utf8");
  return /^## (?:Example|Test vectors)$[^]*?```\w+\n([^]*?)```/m.exec(text)[1];
}

const vectorsIn = (page) =>
  JSON.parse(exampleIn(page), (key, value) => (key === "sealed" ? base64.decode(value) : value));

const { password, kdf, secret } = vectorsIn("README");
const login = vectorsIn("records");
const withAttachment = { attachments: [{ name: "hi.txt", data: base64.encode(utf8("hi")) }] };

test("the password stretches to the secret, however its accent is typed", async () => {
  expect(await derivePasswordKey(password.normalize("NFD"), kdf)).toEqual({ kdf, secret });
});

test("the vault opens with its password and its recovery key, and has the login at its site", async () => {
  const { header, slots, recoveryKey, dataKey, siteHash, attachment } = vectorsIn("vault");
  const storage = memoryStorage();
  const db = new Dexie("keystile", storage);
  db.version(2).stores({ header: "name", slots: "name, revision", quarantine: "++", files: "name" });
  await db.table("header").bulkAdd(header);
  await db.table("slots").bulkAdd(slots);

  const vault = new Vault(storage);
  await vault.unlock(password);
  expect(base64.encode(vault.dataKey)).toBe(dataKey);
  expect(new Keyring(vault.dataKey).bucketHash("shop.example")).toBe(siteHash);
  const logins = new Logins(vault);
  expect(await logins.findMatches({ origin: login.origin })).toMatchObject([{ login }]);

  const { attachments } = await logins.add({ ...login, id: "", username: "writer", ...withAttachment });
  expect(attachments).toMatchObject([{ digest: attachment.digest }]);
  expect(await db.table("files").toArray()).toMatchObject([{ name: attachment.name }]);
  await vault.resetPassword(recoveryKey, "another password");
});

test("a new install joins the sync folder, and gets the login", async () => {
  const { keyFile, dataFile, folderKey, lines, attachmentName } = vectorsIn("sync-folder");
  const versions = [];
  const firstLine = await openDataFile(dataFile.name, folderKey, dataFile.sealed, (line) =>
    versions.push(JSON.parse(line)),
  );
  expect([firstLine, ...versions]).toEqual(lines);

  const folder = new MemoryFolder();
  await folder.put("keystile-1.key", utf8(JSON.stringify(keyFile)));
  await folder.put(dataFile.name, dataFile.sealed);
  const device = await joined(folder, password);
  expect((await device.vault.read(readState)).key.folderKey).toBe(folderKey);
  expect(await device.all()).toMatchObject([login]);

  await device.logins.update(login.id, withAttachment);
  await device.sync();
  expect(folder.names()).toContain(attachmentName);
});

test("the backup's entry gives the login, and an edited password wins", async () => {
  const xml = exampleIn("backup");
  expect(await read(xml)).toEqual({
    format: "keystile-backup",
    logins: [login],
    items: [],
    skipped: [],
    repaired: [],
  });
  const edited = await read(xml.replace(login.password, "edited"));
  expect(edited.logins).toMatchObject([{ id: login.id, password: "edited" }]);
});

test("the JSON export gives the login, and the note with its attachment", async () => {
  const { items } = vectorsIn("json-export");
  expect(await read(exampleIn("json-export"))).toEqual({
    format: "keystile-json",
    logins: [login],
    items,
    skipped: [],
    repaired: [],
  });
});
