import fc from "fast-check";
import { expect, test } from "vitest";
import { areDuplicates, DuplicateIndex } from "./duplicate-index.ts";
import { NO_SITE } from "./fields/no-site.ts";
import { formLogin } from "../login/testing/records.ts";
import { fixup } from "../login/validate.ts";

const crowdedLogin = fc
  .record({
    origin: fc.constantFrom("https://shop.example", NO_SITE),
    password: fc.constantFrom("a", "b", "c"),
    title: fc.constantFrom(undefined, "", "a", "b"),
  })
  .map((fields) => fixup(formLogin(fields)));

test("finds what comparing each with each would, each duplicate once", () => {
  fc.assert(
    fc.property(fc.array(crowdedLogin), fc.array(crowdedLogin), (held, sought) => {
      const index = new DuplicateIndex();
      const left = new Set(held);
      for (const login of held) index.add(login, login);
      for (const login of sought) {
        const duplicates = [...left].filter((other) => areDuplicates(other, login));
        const best = duplicates.filter(({ password }) => password === login.password);
        const taken = index.take(login);
        expect([best, duplicates, [undefined]].find((list) => list.length > 0)).toContain(taken);
        left.delete(taken);
      }
    }),
  );
});
