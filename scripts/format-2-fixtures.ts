// Writes the samples of format 2 that the tests open: a vault's rows, its sync folder, a backup and a JSON export.
// Run it only until a release has written format 2. From then on the samples never change.
import { Dexie } from "dexie";
import { IDBFactory, IDBKeyRange } from "fake-indexeddb";
import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { fixupItem } from "../src/item/validate.ts";
import { newAttachment } from "../src/login/attachment.ts";
import { NO_SITE } from "../src/login/no-site.ts";
import { fixup } from "../src/login/validate.ts";
import { Syncer } from "../src/sync/syncer.ts";
import type { Transport } from "../src/sync/transport.ts";
import { jsonPieces } from "../src/transfer/json/write.ts";
import { writeBackup } from "../src/transfer/kdbx/write.ts";
import { AWKWARD_RECORDS } from "../src/transfer/testing/awkward-items.ts";
import { P256 } from "../src/transfer/testing/passkeys.ts";
import { utf8, type Bytes } from "../src/vault/cipher.ts";
import { Items } from "../src/vault/items.ts";
import { Logins } from "../src/vault/logins.ts";
import { Records } from "../src/vault/records.ts";
import { Vault } from "../src/vault/vault.ts";

const VAULT = "src/vault/fixtures/format-2";
const SYNC = "src/sync/fixtures/format-2";
const TRANSFER = "src/transfer/fixtures/format-2";
const PRIMARY_PASSWORD = "only for the format 2 samples";
const FILES = { "codes.txt": "1111 2222\n3333 4444\n", "größe.txt": "Größe 42" };

const attachments = Object.entries(FILES).map(([name, text]) => newAttachment(name, utf8(text)));
const used = { timesUsed: 3, timeCreated: 1_600_000_000_123, timeLastUsed: 1_700_000_000_456 };
const common = {
  ...used,
  notes: "Two\nlines",
  folder: "Home/Money",
  tags: ["travel", "a, b"],
  favourite: true,
  reprompt: true,
  expires: 1_900_000_000_789,
  customFields: [
    { name: "PIN", value: "4421", hidden: true, section: "Phone" },
    { name: "Branch", value: "Leeds" },
  ],
  attachments,
  fromAnotherProgram: { list: [1, null, "two"] },
};
const mark = (name: string) => ({
  name,
  id: `${name}-box`,
  label: name,
  path: "form1/div2/input1",
  form: "2 Sign in",
});
const addresses = {
  chosenFields: [
    {
      origin: "https://shop.example",
      fields: { username: mark("user"), password: mark("pass"), code: mark("code") },
    },
  ],
  url: "https://shop.example/staff/",
  rule: "prefix",
  otherAddresses: [
    { url: "https://*.outlet.example" },
    { url: "https://market.example", rule: "site" },
    { url: "https://pay.example", rule: "host" },
    { url: "https://store.example/in?from=mail", rule: "exact" },
    { url: "https://forum.market.example", rule: "never" },
  ],
};
const login = { ...used, formActionOrigin: "", username: "reader", password: "first secret" };

const LOGINS = [
  { ...login, id: "plain", origin: "https://plain.example" },
  { ...login, id: "archived", origin: "https://old.example", archived: true },
  {
    ...login,
    id: "http-auth",
    origin: "https://intranet.example:8443",
    formActionOrigin: null,
    httpRealm: "Staff",
  },
  { ...login, id: "without-site", origin: NO_SITE, title: "Attic Wi-Fi" },
  {
    ...login,
    ...common,
    ...addresses,
    id: "every-field",
    title: "Shop",
    origin: "https://shop.example",
    formActionOrigin: "https://login.shop.example",
    usernameField: "user",
    passwordField: "pass",
    timePasswordChanged: 1_650_000_000_789,
    totp: "otpauth://totp/Steam:reader?secret=GEZDGNBVGY3TQOJQ&issuer=Steam",
    alsoOn: ["https://partner.example"],
    history: [{ password: "earlier secret", time: 1_650_000_000_789 }],
  },
].map(fixup);

const OWN_FIELDS = {
  note: {},
  account: { ...addresses, username: "by-link", totp: "JBSWY3DPEHPK3PXP" },
  card: {
    holder: "A Reader",
    number: "4111111111111111",
    expiryMonth: 7,
    expiryYear: 2031,
    securityCode: "1",
  },
  identity: {
    ...{ givenName: "A", middleName: "B", familyName: "Reader", organization: "Mill" },
    ...{ email: "reader@mail.example", phone: "+44 113 496 0000", street: "1 Mill Lane", street2: "Flat 2" },
    ...{ city: "Leeds", region: "West Yorkshire", postalCode: "LS1 1AA", country: "GB" },
  },
  passkey: {
    ...{ rpId: "shop.example", rpName: "Shop", username: "reader", userDisplayName: "A Reader" },
    ...{ credentialId: "AQID", userHandle: "BAUG", privateKey: P256.pkcs8, algorithm: -7, counter: 3 },
    ...{ prfSecret: "A".repeat(43), prfSecretUnverified: "Q".repeat(43), hiddenBySite: true },
  },
};
const history = [{ field: "PIN", value: "0000", time: 1_650_000_000_789 }];

/** Of each kind, one item with every field, and one in the archive with as few as it can have. */
const ITEMS = Object.entries(OWN_FIELDS)
  .flatMap(([kind, own]) => [
    {
      ...common,
      ...own,
      kind,
      id: `full-${kind}`,
      title: `A ${kind}`,
      timeChanged: 1_650_000_000_789,
      history,
    },
    {
      ...used,
      ...(kind === "passkey" && {
        rpId: "old.example",
        credentialId: "Bw",
        backupEligible: false,
        backedUp: false,
        discoverable: false,
      }),
      kind,
      id: `bare-${kind}`,
      archived: true,
    },
  ])
  .map(fixupItem);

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
await items.addMany([...ITEMS, { id: "trashed", kind: "note", title: "Deleted" }]);

const folder = new Map<string, Bytes>();
const syncer = new Syncer(vault, { transportFor: () => folderIn(folder) });
await syncer.connect({ url: "https://dav.example/", username: "", password: "" }, PRIMARY_PASSWORD);
await syncer.sync();
await items.update("full-card", { securityCode: "737" });
await items.remove("trashed");
await syncer.sync();
const expected = {
  primaryPassword: PRIMARY_PASSWORD,
  records: await new Records(vault).list(),
  files: FILES,
};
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

const exported = [...AWKWARD_RECORDS, ...LOGINS, ...ITEMS];
writeJson(`${TRANSFER}/records.json`, exported);
writeFileSync(`${TRANSFER}/export.json`, jsonPieces(exported).join(""));
writeFileSync(`${TRANSFER}/backup.kdbx`, await writeBackup(exported, "format two pässword"));
