import { argon2d, argon2id } from "hash-wasm";
import kdbxweb from "kdbxweb";

const { Consts, Credentials, CryptoEngine, Int64, Kdbx, ProtectedValue, VarDictionary } = kdbxweb;
export const FILE_PASSWORD = "file pässword";

CryptoEngine.setArgon2Impl(async (password, salt, memorySize, iterations, hashLength, parallelism, type) => {
  const costs = { memorySize, iterations, hashLength, parallelism, outputType: "binary" };
  const derive = type === CryptoEngine.Argon2TypeArgon2d ? argon2d : argon2id;
  return (await derive({ password: new Uint8Array(password), salt: new Uint8Array(salt), ...costs })).buffer;
});

export const secret = (text) => ProtectedValue.fromString(text);
export const saved = async (database) => new Uint8Array(await database.save());

/** A database made by kdbxweb, which shares no code with our reader. */
export function newDatabase({
  version = 4,
  kdf = "Argon2d",
  cipher = "Aes",
  password = FILE_PASSWORD,
  keyFile,
  compression = 1,
} = {}) {
  const database = Kdbx.create(
    new Credentials(password === null ? null : secret(password), keyFile?.slice()),
    "Passwords",
  );
  database.setVersion(version);
  Object.assign(database.header, {
    compression,
    dataCipherUuid: new kdbxweb.KdbxUuid(Consts.CipherId[cipher]),
    keyEncryptionRounds: 3,
  });
  if (version === 3) return database;
  database.setKdf(Consts.KdfId[kdf]);
  const cheap = kdf === "Aes" ? { R: 3 } : { M: 8192, I: 1 };
  for (const [name, value] of Object.entries(cheap))
    database.header.kdfParameters.set(name, VarDictionary.ValueType.UInt64, Int64.from(value));
  return database;
}

export function addEntry(database, fields, group = database.getDefaultGroup()) {
  const entry = database.createEntry(group);
  for (const [name, value] of Object.entries(fields))
    entry.fields.set(name, name === "Password" ? secret(value) : value);
  return entry;
}

export const openDatabase = (bytes) =>
  Kdbx.load(bytes.slice().buffer, new Credentials(secret(FILE_PASSWORD)));
export const newXmlKeyFile = (version) => Credentials.createRandomKeyFile(version);
