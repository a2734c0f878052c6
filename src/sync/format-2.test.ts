import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { uncovered } from "../record/testing/coverage.ts";
import { Records } from "../vault/records/records.ts";
import { joined } from "./testing/devices.ts";
import { MemoryFolder } from "./testing/memory-folder.ts";

// These files stand for those in users' hands, and never change: a new format gets a new folder.
const FIXTURE = "src/sync/fixtures/format-2";
const byId = (list) => list.toSorted((a, b) => a.id.localeCompare(b.id));

test("a new install joins a folder of format 2", async () => {
  const { primaryPassword, records, files } = JSON.parse(readFileSync(`${FIXTURE}/expected.json`, "utf8"));
  expect(uncovered(records)).toEqual([]);
  const folder = new MemoryFolder();
  for (const name of readdirSync(`${FIXTURE}/folder`)) {
    await folder.put(name, new Uint8Array(readFileSync(`${FIXTURE}/folder/${name}`)));
  }
  const { vault, items } = await joined(folder, primaryPassword);
  expect(byId(await new Records(vault).list())).toEqual(byId(records));
  for (const { name, digest } of (await items.get("full-note")).attachments) {
    expect(new TextDecoder().decode(await vault.files.read(digest))).toBe(files[name]);
  }
});
