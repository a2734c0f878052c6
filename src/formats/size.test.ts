import { zipSync } from "fflate";
import { expect, test, vi } from "vitest";
import { MAX_ATTACHMENT_BYTES } from "../record/fields/common.ts";
import { LIMITS } from "./limits.ts";
import { REPAIR_REASONS } from "./drafts/reasons.ts";
import { bitwarden, bitwardenLogin } from "./testing/bitwarden-samples.ts";
import { ENPASS_SAMPLE } from "./testing/enpass-samples.ts";
import { bytesOf, read, refusalOf } from "./testing/files.ts";

// The real limits, scaled down so that the files need not be huge.
vi.mock("./limits.ts", async (original) => {
  const real = await original();
  return { ...real, LIMITS: { ...real.LIMITS, fileBytes: 10_000, fileWithAttachmentsBytes: 100_000 } };
});

const withAttachment = (size) =>
  zipSync(
    {
      "data.json": bytesOf(bitwarden(bitwardenLogin("Shop", {}))),
      "attachments/Shop/scan.png": new Uint8Array(size),
    },
    { level: 0 },
  );

const enpassWith = (entry) => ({ items: [{ ...ENPASS_SAMPLE.file.items[0], ...entry }] });

test("attachments do not count against the limit on text", async () => {
  const size = LIMITS.fileBytes * 3;
  const inline = enpassWith({
    attachments: [{ name: "scan.png", data: Buffer.alloc(size).toString("base64") }],
  });
  for (const file of [withAttachment(size), inline])
    expect((await read(file)).logins).toMatchObject([{ attachments: [{ name: "scan.png", size }] }]);
});

test("text still does, and attachments inside it have a limit of their own", async () => {
  expect(await refusalOf(enpassWith({ note: "word ".repeat(LIMITS.fileBytes) }))).toBe("FileTooLarge");
  expect(
    await refusalOf(enpassWith({ attachments: [{ data: "A".repeat(LIMITS.fileWithAttachmentsBytes) }] })),
  ).toBe("FileTooLarge");
});

test("an attachment past its own limit stays behind, by name, and its entry comes in", async () => {
  expect(await read(withAttachment(MAX_ATTACHMENT_BYTES + 1))).toMatchObject({
    logins: [{ password: "s3cret", customFields: [{ value: "scan.png" }] }],
    repaired: [{ row: 1, reason: REPAIR_REASONS.AttachmentTooLarge }],
  });
});
