import { expect, test } from "vitest";
import { partsInMemory, start } from "../testing/parts.ts";
import { generatorTopic } from "./index.ts";

test("a password generated while locked waits sealed, and goes into the vault at the next unlock", async () => {
  const parts = await partsInMemory();
  const send = start(generatorTopic(parts));
  const vault = parts.vaults.personal;
  const { dataKey } = vault;
  await parts.secrets.prepare(dataKey);
  vault.lock();

  await send("generated.keep", { password: "made-while-locked" });
  expect(parts.storage.session.values.generated).toHaveLength(1);
  expect(JSON.stringify(parts.storage.session.values)).not.toContain("made-while-locked");

  vault.unlockQuickly(dataKey);
  await expect.poll(() => parts.announced, { timeout: 20_000 }).toEqual(["generated"]);
  expect(await vault.read((reader) => reader.document("generated"))).toMatchObject([
    { password: "made-while-locked" },
  ]);
});
