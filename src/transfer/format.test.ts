import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { byId } from "./testing/awkward-logins.ts";
import { read } from "./testing/files.ts";

// These files stand for those in users' hands. Never make them again: a new format gets a new folder.
const fixture = (name) => readFileSync(new URL(`fixtures/format-1/${name}`, import.meta.url));
const LOGINS = byId(JSON.parse(fixture("logins.json").toString()));

test.each([
  ["backup.kdbx", "keystile-backup"],
  ["export.json", "keystile-json"],
])("format 1's %s still gives back every record exactly", async (name, format) => {
  // With the accent as a character of its own, as some keyboards type it.
  const result = await read(fixture(name), { password: "format one pässword".normalize("NFD") });
  expect({ ...result, logins: byId(result.logins) }).toEqual({
    format,
    logins: LOGINS,
    skipped: [],
    repaired: [],
  });
});
