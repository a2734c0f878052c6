import { createHash, pbkdf2Sync } from "node:crypto";
import { argon2id } from "hash-wasm";
import { expect, test } from "vitest";
import { LIMITS } from "../limits.ts";
import { bitwarden, bitwardenLogin, protectedExport } from "../testing/bitwarden-samples.ts";
import { read, refusalOf } from "../testing/files.ts";

const [password, salt] = ["file pässword", "c2FsdHNhbHRzYWx0c2FsdA=="];
const CONTENT = bitwarden(bitwardenLogin("Shop", {}));
const ARGON2 = { salt, kdfType: 1, kdfIterations: 2, kdfMemory: 1, kdfParallelism: 2 };
const withPbkdf2 = protectedExport(CONTENT, pbkdf2Sync(password, salt, 50, 32, "sha256"), {
  salt,
  kdfType: 0,
  kdfIterations: 50,
});
const argon2Key = await argon2id({
  ...{ password, salt: createHash("sha256").update(salt).digest() },
  ...{ iterations: 2, memorySize: 1024, parallelism: 2, hashLength: 32, outputType: "binary" },
});

test.each([
  ["PBKDF2", withPbkdf2],
  ["Argon2id", protectedExport(CONTENT, argon2Key, ARGON2)],
])("Bitwarden's protected export with %s opens with its password only", async (_, file) => {
  expect(await read(file, { password })).toMatchObject({
    format: "bitwarden-json",
    logins: [{ password: "s3cret" }],
  });
  expect(await refusalOf(file)).toBe("FilePasswordNeeded");
  expect(await refusalOf(file, { password: "wrong" })).toBe("WrongFilePassword");
  expect(await refusalOf(file, { password: "" })).toBe("WrongFilePassword");
  expect(await refusalOf({ ...file, data: file.data.replace("|", "|AAAA") }, { password })).toBe(
    "DamagedFile",
  );
});

test.each([
  [{ kdfIterations: LIMITS.pbkdf2Rounds + 1 }, "KeyDerivationTooCostly"],
  [{ ...ARGON2, kdfMemory: 1025 }, "KeyDerivationTooCostly"],
  [{ kdfIterations: "many" }, "DamagedFile"],
  [{ passwordProtected: false }, "EncryptedExport"],
])("with %j it is refused before a password is asked for", async (change, code) => {
  expect(await refusalOf({ ...withPbkdf2, ...change })).toBe(code);
});
