import { describe, expect, test } from "vitest";
import { formLogin } from "../../../src/login/testing/records.ts";
import { fixup } from "../../../src/login/validate.ts";
import { planSave } from "./save-plan.ts";

const SHOP = "https://shop.example";
const saved = (id, password, more = {}) => fixup(formLogin({ id, username: id, password, ...more }));
const reader = saved("reader", "one");
const work = saved("work", "two");
const twin = saved("twin", "one");
const nameless = saved("nameless", "one", { username: "" });
const related = saved("reader", "one", { origin: "https://www.shop.example" });
const strict = saved("reader", "one", { formActionOrigin: SHOP });
const basic = saved("reader", "one", { formActionOrigin: null, httpRealm: "" });

function outcome(logins, { chosenId, earlierName, followsName, ...sent }) {
  const blank = {
    username: "",
    password: "",
    newPassword: "",
    isSignUp: false,
    action: null,
    ownership: "own",
    addressee: "",
  };
  const { isUnchanged, updates, username } = planSave({ ...blank, ...sent }, SHOP, logins, {
    chosenId,
    earlierName,
    followsName,
  });
  if (isUnchanged) return "silent";
  return updates.has(username) ? `update ${updates.get(username).id}` : `save "${username}"`;
}

describe("planSave", () => {
  test.each([
    ["a new account", [reader], { username: "other", password: "one" }, 'save "other"'],
    ["the same login", [reader], { username: "reader", password: "one" }, "silent"],
    ["the same login in other letter case", [reader], { username: "Reader", password: "one" }, "silent"],
    ["a password in other letter case", [reader], { username: "reader", password: "One" }, "update reader"],
    ["a name for a nameless login", [nameless], { username: "reader", password: "one" }, "update nameless"],
    ["a known password alone", [reader, work], { password: "two" }, "silent"],
    ["a new password alone, one account", [reader], { password: "new" }, "update reader"],
    ["a new password alone, two accounts", [reader, work], { password: "new" }, 'save ""'],
    [
      "a new password alone, one just filled",
      [reader, work],
      { password: "new", chosenId: "work" },
      "update work",
    ],
    ["a related site's login", [related], { username: "reader", password: "one" }, "silent"],
    ["a related site's name", [related], { username: "reader", password: "new" }, 'save "reader"'],
    ["a change on a related site", [related], { password: "one", newPassword: "new" }, "update reader"],
    [
      "a change, by the old password",
      [reader, work],
      { password: "two", newPassword: "new", chosenId: "reader" },
      "update work",
    ],
    ["a change, old password shared", [reader, twin], { password: "one", newPassword: "new" }, 'save ""'],
    [
      "a change to another account's password",
      [reader, work],
      { password: "two", newPassword: "one" },
      "update work",
    ],
    [
      "a change under a display name",
      [reader, work],
      { username: "The Reader", password: "one", newPassword: "new" },
      "update reader",
    ],
    ["a sign-up without a name", [reader], { newPassword: "new", isSignUp: true }, 'save ""'],
    [
      "a form that the login is refused for",
      [strict],
      { username: "reader", password: "one", action: "https://sso.example" },
      'save "reader"',
    ],
    ["an HTTP auth login", [basic], { username: "reader", password: "new" }, 'save "reader"'],
    [
      "a lone password that the page says nothing of",
      [reader],
      { password: "new", ownership: "unsaid" },
      'save ""',
    ],
    [
      "the same after a name step",
      [reader],
      { password: "new", ownership: "unsaid", earlierName: "reader", followsName: true },
      "update reader",
    ],
    [
      "a setting soon after signing in",
      [reader],
      { newPassword: "new", ownership: "unsaid", earlierName: "reader" },
      'save ""',
    ],
    [
      "a setting with the account's name",
      [reader],
      { username: "reader", newPassword: "new", ownership: "unsaid" },
      'save ""',
    ],
    ["a setting beside a nameless login", [nameless], { password: "new", ownership: "doubtful" }, "silent"],
    [
      "an unexplained change that knows the old password",
      [reader],
      { password: "one", newPassword: "new", ownership: "unsaid" },
      "update reader",
    ],
    [
      "another user's, confirmed with one's own",
      [reader],
      { password: "one", newPassword: "new", ownership: "doubtful" },
      'save ""',
    ],
    [
      "a password for somebody else",
      [reader],
      { password: "one", newPassword: "new", addressee: "work" },
      'save "work"',
    ],
    ["a password for the account", [reader, work], { newPassword: "new", addressee: "work" }, "update work"],
    [
      "a third field that the login lacks",
      [reader],
      { username: "reader", password: "one", fields: [{ name: "Branch", value: "7" }] },
      "update reader",
    ],
    [
      "a third field that it has",
      [saved("reader", "one", { customFields: [{ name: "branch:", value: "8" }] })],
      { username: "reader", password: "one", fields: [{ name: "Branch", value: "7" }] },
      "silent",
    ],
  ])("%s", (_name, logins, sent, expected) => expect(outcome(logins, sent)).toBe(expected));
});
