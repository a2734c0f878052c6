import { describe, expect, test } from "vitest";
import { checkValid } from "../login/validate.ts";
import { REPAIR_REASONS, SKIP_REASONS } from "./drafts/reasons.ts";
import { audit } from "./testing/audit.ts";
import { BITWARDEN_SAMPLE } from "./testing/bitwarden-samples.ts";
import { bytesOf, read } from "./testing/files.ts";
import { SAMPLES } from "./testing/samples.ts";

const byRow = (codes, reasons) =>
  Object.entries(codes).map(([row, code]) => ({ row: Number(row), reason: reasons[code] }));

describe.each(SAMPLES)("$format (%#)", (sample) => {
  const { format, file, logins, items = [], skipped = {}, repaired = {}, masked = [], plain = [] } = sample;

  test("is recognised by its content and read whole", async () => {
    const result = await read(file);
    expect(result).toMatchObject({ format, logins, items });
    for (const [index, login] of result.logins.entries()) {
      checkValid(login);
      // A further address lets a login fill there, so none may be made up.
      expect(login.alsoOn).toEqual(logins[index].alsoOn);
    }
    expect(result.skipped).toEqual(byRow(skipped, SKIP_REASONS));
    expect(result.repaired).toEqual(byRow(repaired, REPAIR_REASONS));

    const fields = [...result.logins, ...result.items].flatMap((record) => record.customFields ?? []);
    const valuesOf = (isHidden) =>
      fields.flatMap(({ value, hidden = false }) => (hidden === isHidden ? value : []));
    expect(valuesOf(true)).toEqual(expect.arrayContaining(masked));
    expect(valuesOf(false)).toEqual(expect.arrayContaining(plain));
  });

  test("loses no value", async () => {
    const { checked, lost } = audit(bytesOf(file), await read(file), sample);
    expect(lost).toEqual([]);
    expect(checked).toBeGreaterThan(0);
  });
});

test("the audit notices a lost field, mark or attachment", async () => {
  const result = await read(BITWARDEN_SAMPLE.file);
  const logins = result.logins.map(({ attachments, ...login }) => login);
  const items = result.items.map(({ archived, city, ...item }) => item);
  expect(audit(BITWARDEN_SAMPLE.file, { ...result, logins, items }).lost).toEqual([
    expect.stringContaining("attachments/id of Shop"),
    expect.stringContaining("archivedDate"),
    expect.stringContaining("Leeds"),
  ]);
});
