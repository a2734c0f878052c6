import fc from "fast-check";
import { expect, test } from "vitest";
import { areDuplicates } from "./duplicate-index.ts";
import { mergeDuplicates } from "./merge.ts";
import { NO_SITE } from "./fields/no-site.ts";
import { anyLogin, authLogin, formLogin } from "../login/testing/records.ts";
import { checkValid, fixup } from "../login/validate.ts";

test.each([
  [{}, { password: "other" }, true],
  [{ title: "A" }, { title: "B" }, true],
  [{ title: "A" }, { password: "other" }, true],
  [{ title: "A" }, { title: "B", password: "other" }, false],
  [{}, { username: "Reader" }, false],
  [{}, { origin: "http://shop.example" }, false],
  [{}, { formActionOrigin: "https://shop.example" }, false],
  [{}, authLogin({ httpRealm: "" }), false],
  [{ origin: NO_SITE, title: "Home" }, { origin: NO_SITE, title: "Office" }, false],
  [{ origin: NO_SITE, title: "Home" }, { origin: NO_SITE, title: "Home" }, true],
])("%j and %j: duplicates is %s", (a, b, expected) => {
  expect(areDuplicates(fixup(formLogin(a)), fixup(formLogin(b)))).toBe(expected);
});

test("sums counts, keeps the widest times, and the newer password wins", () => {
  const older = formLogin({
    password: "old",
    timesUsed: 2,
    timeCreated: 10,
    timeLastUsed: 90,
    timePasswordChanged: 20,
  });
  const newer = formLogin({
    password: "new",
    timesUsed: 3,
    timeCreated: 0,
    timeLastUsed: 50,
    timePasswordChanged: 30,
  });
  expect(mergeDuplicates(older, newer)).toMatchObject({
    password: "new",
    history: [{ password: "old", time: 20 }],
    timesUsed: 5,
    timeCreated: 10,
    timeLastUsed: 90,
    timePasswordChanged: 30,
  });
});

const twins = (count) =>
  fc.array(anyLogin, { minLength: count, maxLength: count }).map((logins) => {
    const { origin, username, httpRealm, formActionOrigin } = logins[0];
    return logins.map((login) => fixup({ ...login, origin, username, httpRealm, formActionOrigin }));
  });

test("merging is order-independent and loses no text", () => {
  fc.assert(
    fc.property(twins(2), ([a, b]) => {
      const merged = mergeDuplicates(a, b);
      expect(mergeDuplicates(b, a)).toEqual(merged);
      checkValid(merged);
      const passwords = [merged, ...(merged.history ?? [])].map(({ password }) => password);
      const texts = [
        merged.title,
        merged.totp,
        merged.folder,
        ...(merged.customFields ?? []).map(({ value }) => value),
      ];
      for (const login of [a, b]) {
        for (const { password } of [login, ...(login.history ?? [])]) expect(passwords).toContain(password);
        for (const text of [login.title, login.totp, login.folder].filter(Boolean))
          expect(texts).toContain(text);
        expect(merged.notes ?? "").toContain(login.notes ?? "");
        expect(merged.alsoOn ?? []).toEqual(expect.arrayContaining(login.alsoOn ?? []));
      }
    }),
  );
});

test("three records give the same password, count and times in any grouping", () => {
  const essentials = ({ id, password, timesUsed, timeCreated, timeLastUsed, timePasswordChanged }) => [
    id,
    password,
    timesUsed,
    timeCreated,
    timeLastUsed,
    timePasswordChanged,
  ];
  fc.assert(
    fc.property(twins(3), ([a, b, c]) => {
      expect(essentials(mergeDuplicates(mergeDuplicates(a, b), c))).toEqual(
        essentials(mergeDuplicates(a, mergeDuplicates(c, b))),
      );
    }),
  );
});
