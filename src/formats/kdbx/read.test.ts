import { createHash } from "node:crypto";
import { gzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { KeystileError } from "../../errors.ts";
import { LIMITS } from "../limits.ts";
import { SKIP_REASONS } from "../drafts/reasons.ts";
import { AWKWARD_LOGINS, byId } from "../testing/awkward-logins.ts";
import { bytesOf, CHEAP_KEY, read, refusalOf } from "../testing/files.ts";
import {
  addEntry,
  FILE_PASSWORD,
  newDatabase,
  newXmlKeyFile,
  openDatabase,
  saved,
  secret,
} from "../testing/keepass.ts";
import { writeHeader } from "./header.ts";
import { sealDatabase, writeBackup } from "./write.ts";

const UNLOCK = { password: FILE_PASSWORD };
const SHOP = { Title: "Shop", UserName: "reader", Password: " s3cret€ ", URL: "https://shop.example" };
const SHOP_LOGIN = {
  title: "Shop",
  username: "reader",
  password: " s3cret€ ",
  origin: "https://shop.example",
};

function databaseWithShop(options) {
  const database = newDatabase(options);
  addEntry(database, SHOP);
  return saved(database);
}

describe("a KeePass database", () => {
  test.each([
    { version: 3 },
    { version: 3, compression: 0 },
    { kdf: "Aes" },
    { kdf: "Argon2d" },
    { kdf: "Argon2id", cipher: "ChaCha20" },
  ])("opens as %j", async (options) => {
    const file = await databaseWithShop(options);
    expect(await read(file, UNLOCK)).toMatchObject({ format: "keepass-kdbx", logins: [SHOP_LOGIN] });
    expect(await refusalOf(file)).toBe("FilePasswordNeeded");
    expect(await refusalOf(file, { password: "wrong" })).toBe("WrongFilePassword");
  });

  test.each([
    ["XML 1.0", () => newXmlKeyFile(1)],
    ["XML 2.0", () => newXmlKeyFile(2)],
    ["32 bytes", () => new Uint8Array(32).fill(200)],
    ["64 digits", () => bytesOf("ab".repeat(32))],
    ["any file", () => bytesOf("A photograph, say.")],
  ])("opens with a key file of %s, with or without a password", async (_, make) => {
    const keyFile = await make();
    const file = await databaseWithShop({ keyFile });
    expect((await read(file, { ...UNLOCK, keyFile })).logins).toHaveLength(1);
    expect(await refusalOf(file, UNLOCK)).toBe("WrongFilePassword");
    expect(
      (await read(await databaseWithShop({ keyFile, password: null }), { password: "", keyFile })).logins,
    ).toHaveLength(1);
  });

  test("brings groups, fields, further addresses, history and references, but not the recycle bin", async () => {
    const database = newDatabase();
    const group = database.createGroup(database.createGroup(database.getDefaultGroup(), "Home"), "Shops");
    const entry = addEntry(
      database,
      { ...SHOP, Password: "older", KP2A_URL_1: "shop.test", PIN: secret("0042") },
      group,
    );
    for (const [year, password] of [
      [2021, "older"],
      [2022, SHOP.Password],
      [2023, SHOP.Password],
    ]) {
      if (year > 2021) entry.pushHistory();
      entry.fields.set("Password", secret(password));
      entry.times.lastModTime = new Date(Date.UTC(year, 0));
    }
    entry.binaries.set("scan.png", await database.createBinary(new ArrayBuffer(3)));
    addEntry(
      database,
      { Password: `{REF:P@I:${Buffer.from(entry.uuid.id, "base64").toString("hex")}}` },
      group,
    );
    database.remove(addEntry(database, SHOP));

    const changed = Date.UTC(2022, 0);
    const { logins, skipped, repaired } = await read(await saved(database), UNLOCK);
    expect(logins).toMatchObject([
      {
        ...SHOP_LOGIN,
        folder: "Home/Shops",
        alsoOn: ["https://shop.test"],
        timePasswordChanged: changed,
        history: [{ password: "older", time: changed }],
        customFields: [{ name: "PIN", value: "0042", hidden: true }],
        attachments: [{ name: "scan.png", size: 3, data: "AAAA" }],
      },
      { password: SHOP.Password },
    ]);
    expect(skipped).toMatchObject([{ reason: SKIP_REASONS.Deleted }]);
    expect(repaired).toEqual([]);
    expect(await read(await database.saveXml())).toMatchObject({
      format: "keepass-xml",
      logins: [SHOP_LOGIN, {}],
    });
  });

  test.each([
    [{ "TOTP Seed": "JBSW Y3DP", "TOTP Settings": "60;8" }, "secret=JBSWY3DP&period=60&digits=8"],
    [{ "TimeOtp-Secret-Hex": "48 65 6C 6C 6F", "TimeOtp-Length": "8" }, "secret=JBSWY3DP&digits=8"],
    [{ "TimeOtp-Secret-Base64": "SGVsbG8=" }, "secret=JBSWY3DP"],
    [{ "TimeOtp-Secret": "Hello" }, "secret=JBSWY3DP"],
    [{ otp: "key=JBSWY3DP&size=8" }, "secret=JBSWY3DP&digits=8"],
    [
      { "TimeOtp-Secret-Base32": "JBSWY3DP", "TimeOtp-Algorithm": "HMAC-SHA-256" },
      "secret=JBSWY3DP&algorithm=SHA256",
    ],
  ])("brings the one-time code in %j", async (fields, query) => {
    const database = newDatabase();
    addEntry(database, { ...SHOP, ...fields });
    expect((await read(await saved(database), UNLOCK)).logins[0].totp).toBe(`otpauth://totp/Login?${query}`);
  });

  test.each([3, 4])("of version %i is refused when cut or altered anywhere", async (version) => {
    const file = await databaseWithShop({ version, kdf: "Aes" });
    for (let at = 4; at < file.length; at += at < 250 || at > file.length - 120 ? 3 : 41) {
      await expect(read(file.subarray(0, at), UNLOCK)).rejects.toBeInstanceOf(KeystileError);
      // The round count of version 3 is altered only downwards, or this would wait for it.
      if (file[at] !== 0)
        await expect(read(file.with(at, file[at] - 1), UNLOCK)).rejects.toBeInstanceOf(KeystileError);
    }
    expect(await refusalOf(file.subarray(0, -20), UNLOCK)).toMatch(/TruncatedFile|DamagedFile/);
  });

  test.each([
    { memoryBytes: LIMITS.argon2Bytes + 1024 },
    { memoryBytes: LIMITS.argon2Bytes, passes: 17 },
    { passes: 2 ** 40 },
  ])("whose key costs %j is refused before any password is tried", async (cost) => {
    const header = writeHeader(new Uint8Array(32), new Uint8Array(16), {
      ...CHEAP_KEY,
      salt: new Uint8Array(32),
      ...cost,
    });
    expect(await refusalOf(Buffer.concat([header, createHash("sha256").update(header).digest()]))).toBe(
      "KeyDerivationTooCostly",
    );
  });

  test("with too many AES rounds is refused likewise", async () => {
    const file = Buffer.from(await databaseWithShop({ version: 3 }));
    file.writeUInt32LE(LIMITS.aesRounds + 1, file.indexOf(Uint8Array.of(6, 8, 0, 3, 0, 0, 0)) + 3);
    expect(await refusalOf(file)).toBe("KeyDerivationTooCostly");
  });

  test.each([
    [LIMITS.archiveBytes + 1, "UnzipsTooLarge"],
    [1000, "DamagedFile"],
  ])("that says it unzips to %i bytes is refused", async (size, code) => {
    const bomb = gzipSync(new Uint8Array(5_000_000));
    bomb.writeUInt32LE(size, bomb.length - 4);
    expect(await refusalOf(await sealDatabase(bomb, FILE_PASSWORD, CHEAP_KEY), UNLOCK)).toBe(code);
  });
});

describe("our backup in another KeePass program", () => {
  const [shop] = AWKWARD_LOGINS;
  async function afterEditing(edit) {
    const database = await openDatabase(
      await writeBackup([{ ...shop, notes: "lone\rreturn" }], FILE_PASSWORD, CHEAP_KEY),
    );
    database.createRecycleBin();
    edit([...database.getDefaultGroup().allEntries()][0], database);
    return read(await saved(database), UNLOCK);
  }

  test("comes back with the edits, and exact in all else", async () => {
    const changed = Date.UTC(2025, 0);
    const { logins } = await afterEditing((entry, database) => {
      entry.pushHistory();
      entry.fields.set("Password", secret("edited")).set("Motto", "new").delete("PIN");
      entry.fields.delete("otp");
      entry.times.lastModTime = new Date(changed);
      database.move(entry, database.createGroup(database.getDefaultGroup(), "Moved"));
    });
    const { totp, ...kept } = shop;
    expect(logins).toEqual([
      {
        ...kept,
        notes: "lone\rreturn",
        password: "edited",
        timePasswordChanged: changed,
        folder: "Moved",
        history: [{ password: shop.password, time: changed }, ...shop.history],
        customFields: [...shop.customFields.slice(1), { name: "Motto", value: "new" }],
      },
    ]);
  });

  test("leaves out an entry deleted there", async () => {
    expect(await afterEditing((entry, database) => database.remove(entry))).toMatchObject({
      logins: [],
      skipped: [{ reason: SKIP_REASONS.Deleted }],
    });
  });

  test("takes a clone for a new record, and an added entry as any other", async () => {
    const { logins } = await afterEditing((entry, database) => {
      addEntry(database, { ...SHOP, Title: "Clone" }).customData = entry.customData;
      addEntry(database, SHOP);
    });
    expect(
      byId(logins)
        .map(({ id, title }) => [id, title])
        .sort(),
    ).toEqual([
      ["", "Clone"],
      ["", "Shop"],
      [shop.id, "Shop"],
    ]);
  });
});
