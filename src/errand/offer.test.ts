import { describe, expect, test } from "vitest";
import { mainAction } from "./main-action.ts";
import { commonNames } from "./names.ts";
import { offerFor } from "./offer.ts";
import { filled, named, saved, sent, SHOP, signedIn } from "./testing/errands.ts";
import { stillOpen } from "./waiting.ts";

const reader = saved("reader", "one");
const work = saved("work", "two");
const twin = saved("twin", "one");
const first = saved("first@mail.example", "one", { id: "first" });
const nameless = saved("nameless", "one", { username: "" });
const related = saved("reader", "one", { origin: "https://www.shop.example" });
const strict = saved("reader", "one", { formActionOrigin: SHOP });
const basic = saved("reader", "one", { formActionOrigin: null, httpRealm: "" });
const SECOND = "second@mail.example";
const BRANCH = [{ name: "Branch", value: "7" }];

function describeOffer(offer) {
  if (!offer || offer.isUnchanged) return "silent";
  const action = mainAction(offer.doubt, !!offer.target);
  return offer.target ? `${action} ${offer.target.id}` : `${action} "${offer.username}"`;
}

/** What the main button does after these steps, of which the last sends a password. */
const outcome = (logins, ...steps) =>
  describeOffer(offerFor({ before: steps.slice(0, -1), sent: sent(steps.at(-1)), after: [] }, logins));

// prettier-ignore
describe("one form", () => {
  test.each([
    ["a new account", [reader], { username: "other", password: "one" }, 'save "other"'],
    ["the same login", [reader], { username: "reader", password: "one" }, "silent"],
    ["the same login in other letter case", [reader], { username: "Reader", password: "one" }, "silent"],
    ["a password in other letter case", [reader], { username: "reader", password: "One" }, "update reader"],
    ["a name for a nameless login", [nameless], { username: "reader", password: "one" }, "update nameless"],
    ["a known password alone", [reader, work], { password: "two" }, "silent"],
    ["another password alone", [reader], { password: "new" }, 'save ""'],
    ["another password alone, beside a nameless login", [nameless], { password: "new" }, 'save ""'],
    ["a related site's login", [related], { username: "reader", password: "one" }, "silent"],
    ["a related site's name", [related], { username: "reader", password: "new" }, 'save "reader"'],
    ["a change on a related site", [related], { password: "one", newPassword: "new" }, "update reader"],
    ["a change of a nameless login", [nameless], { password: "one", newPassword: "new" }, "update nameless"],
    ["a change, old password shared", [reader, twin], { password: "one", newPassword: "new" }, 'save ""'],
    ["a change to another account's password", [reader, work], { password: "two", newPassword: "one" }, "update work"],
    ["a change under a display name", [reader, work], { username: "The Reader", password: "one", newPassword: "new" }, "update reader"],
    ["a change for another account with the same password", [first], { shownName: SECOND, password: "one", newPassword: "new" }, `save "${SECOND}"`],
    ["a sign-up without a name", [reader], { newPassword: "new", intent: "sign-up" }, 'save ""'],
    ["a reset that names nobody", [reader], { newPassword: "new", intent: "reset" }, 'save ""'],
    ["a reset under a saved name", [first], { newPassword: "new", shownName: first.username }, "update first"],
    ["a reset under a veiled name", [first, work], { newPassword: "new", shownName: "f***t@mail.example" }, "update first"],
    ["a reset under another veiled name", [first], { newPassword: "new", shownName: "s***d@mail.example" }, 'save ""'],
    ["a saved name in the page's header", [reader, work], { newPassword: "new", mentionedNames: ["Work"] }, "update work"],
    ["two saved names on the page", [reader, work], { newPassword: "new", mentionedNames: ["work", "reader"] }, 'save ""'],
    ["a greeting of the saved account", [first], { password: "new", shownName: first.username, ownership: "unsaid" }, "update first"],
    ["a greeting of another account", [first], { password: "new", shownName: SECOND }, `save "${SECOND}"`],
    ["a form that the login is refused for", [strict], { username: "reader", password: "one", action: "https://sso.example" }, 'save "reader"'],
    ["an HTTP auth login", [basic], { username: "reader", password: "new" }, 'save "reader"'],
    ["a lone password that the page says nothing of", [reader], { password: "new", ownership: "unsaid" }, 'save ""'],
    ["a setting with the account's name", [reader], { username: "reader", newPassword: "new", ownership: "unsaid" }, 'save ""'],
    ["an unexplained change that knows the old password", [reader], { password: "one", newPassword: "new", ownership: "unsaid" }, "update reader"],
    ["another user's, confirmed with one's own", [reader], { password: "one", newPassword: "new", ownership: "doubtful" }, 'save ""'],
    ["a password for somebody else", [reader], { password: "one", newPassword: "new", addressee: "work" }, 'save "work"'],
    ["a password for the account", [reader, work], { newPassword: "new", addressee: "work" }, "update work"],
    ["a third field that the login lacks", [reader], { username: "reader", password: "one", fields: BRANCH }, "update reader"],
    ["a third field that it has", [saved("reader", "one", { customFields: [{ name: "branch:", value: "8" }] })], { username: "reader", password: "one", fields: BRANCH }, "silent"],
    ["a sign-up under a saved name", [reader], { username: "reader", newPassword: "new", intent: "sign-up", answer: "accepted" }, "wait reader"],
    ["a password that is still being checked", [reader], { username: "reader", password: "new", answer: "busy" }, "wait reader"],
    ["another account's password, with no answer", [reader, work], { username: "reader", password: "two" }, "wait reader"],
    ["another account's password, accepted for this name", [reader, work], { username: "reader", password: "two", answer: "accepted" }, "update reader"],
    ["a refused password", [reader], { username: "reader", password: "new", answer: "refused" }, "discard reader"],
    ["a change form that comes back", [reader], { password: "one", newPassword: "new", answer: "asked-again" }, "wait reader"],
    ["a new account that is asked for again", [], { username: "other", password: "new", answer: "asked-again" }, 'save "other"'],
  ])("%s", (_name, logins, step, expected) => expect(outcome(logins, step)).toBe(expected));
});

// prettier-ignore
describe("several steps", () => {
  test.each([
    ["a sign-up in two steps", [first], [named(SECOND, "sign-up"), { newPassword: "new" }], `save "${SECOND}"`],
    ["the same after signing in", [first], [signedIn(first.username, "one"), named(SECOND, "unknown"), { newPassword: "new" }], `save "${SECOND}"`],
    ["the same after a fill", [first], [filled(first), named(SECOND), { newPassword: "new", intent: "sign-up" }], `save "${SECOND}"`],
    ["the same with a plain password field", [first], [named(SECOND, "sign-up"), { password: "new", ownership: "unsaid" }], `save "${SECOND}"`],
    ["the same at the second try", [], [named(SECOND, "sign-up"), sent({ newPassword: "a", answer: "refused" }), { newPassword: "new" }], `save "${SECOND}"`],
    ["a nameless sign-up while signed in", [reader], [signedIn("reader", "one"), { newPassword: "new", intent: "sign-up" }], 'save ""'],
    ["a sign-in in two steps", [reader, work], [named("work"), { password: "new", ownership: "unsaid" }], "update work"],
    ["the same at the second try", [reader, work], [named("work"), sent({ password: "a", ownership: "unsaid", answer: "refused" }), { password: "new", ownership: "unsaid" }], "update work"],
    ["a second step that was filled and then corrected", [reader, work], [filled(work), named("work"), filled(work), { password: "new", ownership: "unsaid" }], "update work"],
    ["a sign-in that turns into a sign-up", [first], [named(SECOND), { newPassword: "new", intent: "sign-up", ownership: "unsaid" }], `save "${SECOND}"`],
    ["a sign-up that asks for a phone number next", [], [named(SECOND, "sign-up"), named("+44 7700 900123", "unknown"), { newPassword: "new" }], `save "${SECOND}"`],
    ["a greeting that contradicts the first step", [first], [named(first.username), { password: "new", shownName: SECOND }], `save "${SECOND}"`],
    ["a greeting by the account's other name", [reader], [named("reader"), { password: "new", shownName: SECOND }], "update reader"],
    ["a name on another site", [reader], [named("reader", "sign-in", { origin: "https://other.example" }), { password: "new" }], 'save ""'],
    ["a saved name in a form of unknown purpose", [reader], [named("reader", "unknown"), { newPassword: "new" }], 'save ""'],
    ["a change after a name in some other form", [first], [named(SECOND, "unknown"), { password: "one", newPassword: "new" }], "update first"],
    ["a password corrected after a fill", [reader, work], [filled(work), { password: "new" }], "update work"],
    ["a name typed over a fill", [reader], [filled(reader), { username: "other", password: "new" }], 'save "other"'],
    ["a reset after a fill", [reader], [filled(reader), { newPassword: "new" }], 'save ""'],
    ["a change, by the old password", [reader, work], [filled(reader), { password: "two", newPassword: "new" }], "update work"],
    ["a change with a shared password that was filled", [reader, twin], [filled(twin), { password: "one", newPassword: "new" }], "update twin"],
    ["a change of address and password", [first], [filled(first), { username: SECOND, password: "one", newPassword: "new" }], "update first"],
    ["a change by an unsaved account with a shared password", [first], [signedIn(SECOND, "one"), { password: "one", newPassword: "new" }], `save "${SECOND}"`],
    ["a new password while signed in", [reader, work], [signedIn("work", "two"), { newPassword: "new" }], "update work"],
    ["the same under another name", [first], [signedIn(first.username, "one"), { newPassword: "new", mentionedNames: [SECOND] }], 'save ""'],
    ["a reset link while signed in", [reader], [signedIn("reader", "one"), { newPassword: "new", intent: "reset" }], 'save ""'],
    ["a reset that was asked for by name", [reader, work], [named("work", "reset"), { newPassword: "new", intent: "reset" }], "update work"],
    ["a new password after a refused sign-in", [reader], [signedIn("reader", "a", { answer: "refused" }), { newPassword: "new" }], 'save ""'],
    ["a setting soon after signing in", [reader], [signedIn("reader", "one"), { newPassword: "new", ownership: "unsaid" }], 'save ""'],
    ["a sign-up in two steps under a saved name", [reader], [named("reader", "sign-up"), { newPassword: "new", answer: "accepted" }], "wait reader"],
    ["a sign-up that was saved too soon, at the second try", [reader], [sent({ username: "reader", newPassword: "one", intent: "sign-up" }), { username: "reader", newPassword: "new", intent: "sign-up" }], "update reader"],
    ["a name, then another account's password", [reader, work], [named("reader"), { password: "two", answer: "accepted" }], "wait reader"],
    ["the same under the first one's greeting", [reader, work], [named("reader"), { password: "two", shownName: "reader", answer: "accepted" }], "update reader"],
    ["a second factor", [], [signedIn("reader", "one"), { password: "123", passwordField: "word", ownership: "unsaid" }], "silent"],
  ])("%s", (_name, logins, steps, expected) => expect(outcome(logins, ...steps)).toBe(expected));
});

test("a sign-up takes its name from the page after the password", () => {
  const errand = { before: [], sent: sent({ newPassword: "new", intent: "sign-up" }) };
  expect(offerFor({ ...errand, after: [named("other", "sign-up")] }, []).username).toBe("other");
});

test("a first step's other fields are kept", () => {
  const before = [named("reader", "sign-in", { fields: BRANCH })];
  expect(offerFor({ before, sent: sent({ password: "one" }), after: [] }, []).fields).toEqual(BRANCH);
});

test("only a sign-in says where sign-ins are sent", () => {
  const action = "https://forms.example";
  const actionOf = (values) =>
    offerFor({ before: [], sent: sent({ action, ...values }), after: [] }, []).form.formActionOrigin;
  expect([actionOf({ password: "a" }), actionOf({ newPassword: "a" })]).toEqual([action, SHOP]);
});

const change = (answer) => sent({ password: "one", newPassword: "new", answer });
const signUpAgain = sent({ username: "reader", newPassword: "new", intent: "sign-up", answer: "accepted" });

// prettier-ignore
test.each([
  ["a change, then the old password", [change("accepted"), signedIn("reader", "one")], ["update reader: new"]],
  ["a change, then the new password", [change("accepted"), signedIn("reader", "new")], ["update reader: new"]],
  ["a doubtful change, then the new password", [change("asked-again"), signedIn("reader", "new")], ["update reader: new"]],
  ["a doubtful change, then the old password", [change("asked-again"), signedIn("reader", "one")], ["wait reader: new"]],
  ["a change, then a slip", [change("accepted"), signedIn("reader", "slip", { answer: "refused" })], ["update reader: new", "discard reader: slip"]],
  ["a slip, then the right password", [signedIn("reader", "slip", { answer: "refused" }), signedIn("reader", "one")], []],
  ["a slip with no answer, then the right password", [sent({ username: "reader", password: "slip" }), signedIn("reader", "one")], []],
  ["a sign-up under a saved name, whose password then works", [signUpAgain, signedIn("reader", "new")], ["update reader: new"]],
  ["a sign-up under a saved name, whose password then fails", [signUpAgain, signedIn("reader", "new", { answer: "refused" })], ["discard reader: new"]],
  ["two accounts", [signedIn("a", "x"), signedIn("b", "x")], ['save "a": x', 'save "b": x']],
  ["two sites", [signedIn("a", "x", { origin: "https://other.example" }), signedIn("a", "y")], ['save "a": x', 'save "a": y']],
  ["a nameless sign-up, then its sign-in", [sent({ newPassword: "x", intent: "sign-up" }), signedIn("a", "x")], ['save "a": x']],
  ["a sign-in, then its change", [signedIn("a", "x"), sent({ password: "x", newPassword: "y", answer: "accepted" })], ['save "a": x', 'save "a": y']],
])("what waits after %s", (_name, steps, expected) => {
  const waiting = steps.map((step, index) => ({
    sent: step,
    offer: offerFor({ before: steps.slice(0, index), sent: step, after: [] }, [reader]),
  }));
  const open = stillOpen(waiting).filter(({ offer }) => !offer.isUnchanged);
  expect(open.map(({ offer }) => `${describeOffer(offer)}: ${offer.password}`)).toEqual(expected);
});

test("the commonest names come first, without those of archived and guarded logins", () => {
  const at = (host, username, more) => ({ origin: `https://${host}.example`, username, ...more });
  const logins = [
    at("a", "rare"),
    at("a", "Ann"),
    at("b", "ann"),
    at("c", ""),
    at("d", "old", { archived: true }),
  ];
  expect(commonNames([...logins, at("e", "bank", { reprompt: true })])).toEqual([
    { name: "Ann", uses: 2 },
    { name: "rare", uses: 1 },
  ]);
});
