import { describe, expect, test } from "vitest";
import { checkValid } from "../login/validate.ts";
import { SKIP_REASONS } from "./reasons.ts";
import { CSV_SAMPLES } from "./testing/csv-samples.ts";
import { read } from "./testing/files.ts";
import { STRUCTURED_SAMPLES } from "./testing/structured-samples.ts";

describe.each([...CSV_SAMPLES, ...STRUCTURED_SAMPLES])(
  "$format",
  ({ format, file, logins, skipped = {} }) => {
    test("is recognised by its content and read whole", async () => {
      const result = await read(file);
      expect(result).toMatchObject({ format, logins });
      for (const [index, login] of result.logins.entries()) {
        checkValid(login);
        // A further address lets a login fill there, so none may be made up.
        expect(login.alsoOn).toEqual(logins[index].alsoOn);
      }
      expect(result.skipped).toEqual(
        Object.entries(skipped).map(([row, code]) => ({ row: Number(row), reason: SKIP_REASONS[code] })),
      );
    });
  },
);
