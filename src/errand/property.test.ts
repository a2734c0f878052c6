import fc from "fast-check";
import { expect, test } from "vitest";
import { passwordOf } from "./evidence.ts";
import { mainAction } from "./main-action.ts";
import { offerFor } from "./offer.ts";
import { filled, named, saved, sent } from "./testing/errands.ts";
import { stillOpen } from "./waiting.ts";

const NAMES = ["ann@mail.example", "bob@mail.example", "cy@mail.example"];
const RUNS = { seed: 20, numRuns: 1500 };

/** The ways in which a site may tell, or not tell, whose errand it is. */
const NAMINGS = ["in the form", "a step before", "above the form", "nowhere"];

const errands = fc.record({
  task: fc.constantFrom("sign-in", "sign-up", "change", "reset"),
  name: fc.constantFrom(...NAMES),
  naming: fc.constantFrom(...NAMINGS),
  /** The person first fills another account's login, and then thinks again. */
  startsWith: fc.option(fc.constantFrom(...NAMES)),
  isRefused: fc.boolean(),
});

const days = fc.record({
  savedNames: fc.subarray(NAMES),
  /** Whose password was changed elsewhere, so that the vault's is out of date. */
  staleNames: fc.subarray(NAMES),
  errands: fc.array(errands, { minLength: 1, maxLength: 5 }),
});

/** Acts the errands out in one tab, against a site that knows each account's true password. */
function actOut({ savedNames, staleNames, errands }) {
  const logins = savedNames.map((username, id) => saved(`id${id}`, `saved ${username}`, { username }));
  const truth = new Map(
    NAMES.map((name) => [name, `${staleNames.includes(name) ? "true" : "saved"} ${name}`]),
  );
  const steps = [];
  const waiting = errands.map(({ task, name, naming, startsWith, isRefused }, index) => {
    const abandoned = logins.find(({ username }) => username === startsWith);
    // A fill that is left standing would be the evidence, so it is the page that names the account then.
    if (abandoned && naming !== "nowhere") steps.push(filled(abandoned));
    if (naming === "a step before") steps.push(named(name, task === "change" ? "sign-in" : task));
    const current = isRefused && task === "sign-in" ? `slip ${index}` : truth.get(name);
    const step = sent({
      intent: task,
      // The second try of a form that names nobody is taken for the same person's, so these are other forms.
      passwordField: naming === "nowhere" ? `field ${index}` : task,
      username: naming === "in the form" ? name : "",
      shownName: naming === "above the form" ? name : "",
      password: task === "sign-in" || task === "change" ? current : "",
      newPassword: task === "sign-in" ? "" : `new ${index}`,
      answer: isRefused ? "refused" : "accepted",
    });
    if (!isRefused) truth.set(name, passwordOf(step));
    const offer = offerFor({ before: [...steps], sent: step, after: [] }, logins);
    steps.push(step);
    return { sent: step, offer, name, naming };
  });
  return { logins, truth, waiting };
}

test("the main button replaces only the password of the errand's own account, and never with a refused one", () => {
  fc.assert(
    fc.property(days, (day) => {
      for (const { sent, offer, name, naming } of actOut(day).waiting) {
        if (!offer.isUnchanged && mainAction(offer.doubt, !!offer.target) === "update") {
          expect([offer.target.username, sent.answer]).toEqual([name, "accepted"]);
        }
        if (naming !== "nowhere") expect(offer.username).toBe(name);
      }
    }),
    RUNS,
  );
});

test("a password that the site accepted is in the vault or still on offer", () => {
  fc.assert(
    fc.property(days, (day) => {
      const { logins, truth, waiting } = actOut(day);
      const offered = stillOpen(waiting)
        .map(({ offer }) => offer)
        .filter(
          ({ isUnchanged, doubt, target }) => !isUnchanged && mainAction(doubt, !!target) !== "discard",
        );
      const kept = [...logins, ...offered].map(({ password }) => password);
      for (const { sent, name } of waiting) {
        if (sent.answer === "accepted") expect(kept).toContain(truth.get(name));
      }
    }),
    RUNS,
  );
});
