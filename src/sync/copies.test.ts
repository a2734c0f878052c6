import { expect, test } from "vitest";
import { utf8 } from "../vault/crypto/cipher.ts";
import { pair, settle } from "./testing/devices.ts";

const NAME = "Keystile.kdbx";

test("a copy is replaced only by one that was read back, and sync leaves it alone", async () => {
  const { a, b, folder } = await pair();
  expect(await a.syncer.readCopy(NAME, 100)).toBeNull();
  await a.syncer.writeCopy(NAME, utf8("first"));
  await b.syncer.writeCopy(NAME, utf8("second"));

  const usual = a.intercept;
  a.intercept = (method, send, name) => (method === "put" ? send(name, utf8("thi")) : send());
  await expect(a.syncer.writeCopy(NAME, utf8("third"))).rejects.toMatchObject({ code: "SyncUploadDamaged" });
  a.intercept = usual;
  await settle(a, b);
  expect(await a.syncer.readCopy(NAME, 100)).toEqual(utf8("second"));

  await a.syncer.removeCopy(NAME);
  expect(folder.names().filter((name) => !/\.(key|data)$/.test(name))).toEqual([]);
});

test("a copy cannot take the name of another file, and needs sync to be on", async () => {
  const { a } = await pair();
  for (const name of ["keystile-1.key", "../a.kdbx", "a?.kdbx"])
    await expect(a.syncer.writeCopy(name, utf8("text"))).rejects.toThrow("plain name");
  await a.syncer.disconnect();
  await expect(a.syncer.writeCopy(NAME, utf8("text"))).rejects.toMatchObject({ code: "SyncOff" });
});
