import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { uncovered } from "../record/testing/coverage.ts";
import { byId } from "../formats/testing/awkward-logins.ts";
import { read } from "../formats/testing/files.ts";

// These files stand for those in users' hands. Never make a released format's again: a new one gets a new folder.
describe.each([
  ["format-1", "logins.json", "format one pässword"],
  ["format-2", "records.json", "format two pässword"],
])("%s", (folder, expected, password) => {
  const fixture = (name) => readFileSync(new URL(`fixtures/${folder}/${name}`, import.meta.url));

  test.each([
    ["backup.kdbx", "keystile-backup"],
    ["export.json", "keystile-json"],
  ])("%s still gives back every record exactly", async (name, format) => {
    // With the accent as a character of its own, as some keyboards type it.
    const { logins, items, ...rest } = await read(fixture(name), { password: password.normalize("NFD") });
    expect(byId([...logins, ...items])).toEqual(byId(JSON.parse(fixture(expected).toString())));
    expect(rest).toEqual({ format, skipped: [], repaired: [] });
  });
});

test("format 2's sample has every kind, field and rule", () => {
  const records = JSON.parse(
    readFileSync(new URL("fixtures/format-2/records.json", import.meta.url), "utf8"),
  );
  expect(uncovered(records)).toEqual([]);
});
