// Writes the samples of format 2 that the tests open: a vault's rows, and its sync folder.
// Run it only until a release has written format 2. From then on the samples never change.
import { Dexie } from "dexie";
import { IDBFactory, IDBKeyRange } from "fake-indexeddb";
import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { newAttachment } from "../src/login/attachment.ts";
import { Syncer } from "../src/sync/syncer.ts";
import type { Transport } from "../src/sync/transport.ts";
import { utf8, type Bytes } from "../src/vault/cipher.ts";
import { Items } from "../src/vault/items.ts";
import { Logins } from "../src/vault/logins.ts";
import { Records } from "../src/vault/records.ts";
import { Vault } from "../src/vault/vault.ts";

const VAULT = "src/vault/fixtures/format-2";
const SYNC = "src/sync/fixtures/format-2";
const PRIMARY_PASSWORD = "only for the format 2 samples";
const FILES = { "codes.txt": "1111 2222\n3333 4444\n", "größe.txt": "Größe 42" };

const attachments = Object.entries(FILES).map(([name, text]) => newAttachment(name, utf8(text)));
const common = {
  notes: "Two\nlines",
  folder: "Home/Money",
  tags: ["travel"],
  favourite: true,
  expires: 1_900_000_000_000,
  customFields: [{ name: "PIN", value: "4421", hidden: true, section: "Phone" }],
  attachments,
};
const login = { formActionOrigin: "", username: "reader", password: "first secret" };

const LOGINS = [
  { ...login, id: "plain", origin: "https://plain.example" },
  {
    ...login,
    ...common,
    id: "every-field",
    origin: "https://shop.example",
    url: "https://shop.example/staff/",
    rule: "prefix",
    alsoOn: ["https://partner.example"],
    otherAddresses: [{ url: "https://*.outlet.example" }],
    reprompt: true,
  },
];

const ITEMS = [
  { ...common, id: "note", kind: "note", title: "Safe", archived: true },
  { id: "trashed", kind: "note", title: "Deleted" },
  { id: "account", kind: "account", url: "https://news.example/by-link", username: "reader", rule: "host" },
  { id: "card", kind: "card", number: "4111111111111111", expiryMonth: 7, expiryYear: 2031, securityCode: "1" },
  { id: "identity", kind: "identity", givenName: "A", familyName: "Reader", city: "Leeds", country: "GB" },
  { id: "passkey", kind: "passkey", rpId: "shop.example", credentialId: "AQID", privateKey: "BAUG", counter: 3 },
];

function folderIn(files: Map<string, Bytes>): Transport {
  return {
    list: async () => [...files.keys()].map((name) => ({ name, fingerprint: name })),
    get: async (name) => files.get(name) ?? null,
    put: async (name, content) => void files.set(name, content),
    async move(from, to) {
      const content = files.get(from);
      if (content) files.set(to, content).delete(from);
      return content !== undefined;
    },
    remove: async (name) => void files.delete(name),
  };
}

function writeJson(path: string, value: unknown): void {
  const encodeBytes = (_key: string, part: unknown) =>
    part instanceof Uint8Array ? { base64: Buffer.from(part).toString("base64") } : part;
  writeFileSync(path, `${JSON.stringify(value, encodeBytes, 2)}\n`);
}

const storage = { indexedDB: new IDBFactory(), IDBKeyRange };
const vault = new Vault(storage);
const { recoveryKey } = await vault.create(PRIMARY_PASSWORD);
const items = new Items(vault);
await new Logins(vault).addMany(LOGINS);
await items.addMany(ITEMS);

const folder = new Map<string, Bytes>();
const syncer = new Syncer(vault, { transportFor: () => folderIn(folder) });
await syncer.connect({ url: "https://dav.example/", username: "", password: "" }, PRIMARY_PASSWORD);
await syncer.sync();
await items.update("card", { securityCode: "737" });
await items.remove("trashed");
await syncer.sync();
const expected = { primaryPassword: PRIMARY_PASSWORD, records: await new Records(vault).list(), files: FILES };
vault.close();

for (const path of [VAULT, `${SYNC}/folder`]) {
  rmSync(path, { recursive: true, force: true });
  mkdirSync(path, { recursive: true });
}
const db = await new Dexie("keystile", storage).open();
const tables = await Promise.all(db.tables.map(async (table) => [table.name, await table.toArray()]));
writeJson(`${VAULT}/vault.json`, Object.fromEntries(tables));
writeJson(`${VAULT}/contents.json`, { ...expected, recoveryKey, trashedIds: ["trashed"] });
writeJson(`${SYNC}/expected.json`, expected);
for (const [name, content] of folder) writeFileSync(`${SYNC}/folder/${name}`, content);
