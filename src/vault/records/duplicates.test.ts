import { expect, test } from "vitest";
import { authLogin, formLogin } from "../../login/testing/records.ts";
import { findDuplicateGroups, mergeDuplicateGroups } from "./duplicates.ts";
import { unlockedVault } from "../testing/vaults.ts";

test("a login for any action and its duplicate from the form become one, and nothing else does", async () => {
  const { vault, logins } = await unlockedVault();
  await logins.addMany([
    formLogin({ id: "a", timesUsed: 1, timePasswordChanged: 1 }),
    formLogin({
      id: "b",
      timesUsed: 2,
      timePasswordChanged: 2,
      password: "second",
      formActionOrigin: "https://shop.example",
    }),
    formLogin({ id: "c", username: "other" }),
    authLogin({ id: "d" }),
  ]);
  const groups = (await findDuplicateGroups(vault)).map((group) => group.map(({ id }) => id));
  expect(groups).toEqual([["a", "b"]]);
  await expect(mergeDuplicateGroups(vault, [["a", "c"]])).rejects.toMatchObject({ code: "EditConflict" });

  await mergeDuplicateGroups(vault, groups);
  expect(await logins.get("a")).toMatchObject({
    password: "second",
    history: [{ password: "first secret" }],
    timesUsed: 3,
    formActionOrigin: "",
  });
  expect(await logins.list()).toHaveLength(3);
});
