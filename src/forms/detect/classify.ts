import { IS_CURRENT_PASSWORD, SIGNS_IN, STARTS_SIGN_IN, type FormSignals } from "../signals/weights.ts";
import type { DetectedForm, FormKind } from "../types.ts";
import { readContext } from "./context.ts";
import { describeField, type Field, type Scan } from "./field.ts";
import type { Group } from "./group.ts";
import { mentions, phrase, weigh } from "./weigh.ts";

/** The likeliest account name; of equals, the one nearest the password. */
function findAccount(fields: Field[], password?: Field): Field | undefined {
  const before = password ? fields.slice(0, fields.indexOf(password)) : fields;
  const best = (candidates: Field[], least: number) =>
    candidates
      .filter((field) => !field.isPassword && field.accountScore >= least)
      .reverse()
      .sort((a, b) => b.accountScore - a.accountScore)[0];
  return best(before, password ? -1 : 1) ?? best(fields, 2);
}

function findCodeFields(fields: Field[]): Field[] {
  const boxes = fields.filter((field) => field.element.maxLength === 1);
  return boxes.length > 3 && boxes.length < 9 ? boxes : fields.filter((field) => field.isCode).slice(0, 1);
}

/** Decides what a group of fields is for, or that it has nothing to do with accounts. */
export function classify(group: Group, scan: Scan): DetectedForm | null {
  const fields = group.inputs.map((input) => describeField(input, scan));
  const codes = findCodeFields(fields);
  const rest = fields.filter((field) => !codes.includes(field));
  const passwords = rest.filter((field) => field.isPassword);
  const [first, second] = passwords;
  const account = findAccount(rest, first);

  const verdict = (kind: FormKind, score: number, current?: Field, fresh: Field[] = []): DetectedForm => ({
    kind,
    score,
    container: group.container,
    submitter: group.submitter,
    username: account?.element ?? null,
    currentPassword: current?.element ?? null,
    newPasswords: fresh.slice(0, 2).map((field) => field.element),
    codeFields: codes.map((field) => field.element),
  });
  if (!first && codes.length) return verdict("one-time-code", 1);
  if (!first && !account) return null;

  const context = readContext(group, scan);
  const extras = rest.filter(
    (field) =>
      !field.isPassword && field !== account && !mentions(field.words.any, "captcha", "search", "code"),
  );
  const ask = (signals: FormSignals) =>
    weigh(
      signals,
      {
        element: group.container,
        words: {
          ...context.words,
          account: account?.words.any ?? phrase(),
          secret: first?.words.label ?? phrase(),
          secretName: first?.words.name ?? phrase(),
        },
        is: {
          accountOnly: !!account && !extras.length,
          oneExtraField: extras.length === 1,
          manyExtraFields: extras.length > 1,
          personalField: extras.some((field) => mentions(field.words.any, "personal")),
          twoAccountFields: extras.some((field) => field.accountScore > 2),
          textArea: context.textArea,
          hiddenPassword: context.hiddenPassword,
          saysUsername: !!account?.is.saysUsername,
          saysCurrent: !!first?.is.saysCurrent,
          saysNew: !!first?.is.saysNew,
        },
      },
      scan.listener,
    );

  if (!first) {
    const score = ask(STARTS_SIGN_IN);
    return score > 0 ? verdict("username-step", score) : null;
  }
  if (second && (passwords.length === 3 || weigh(IS_CURRENT_PASSWORD, first, scan.listener) > 1)) {
    return verdict("change-password", 1, first, passwords.slice(1));
  }
  const score = ask(SIGNS_IN);
  if (!second && score > 0) return verdict(account ? "sign-in" : "password-step", score, first);
  const { button, heading, form } = context.words;
  const purpose = phrase(button, heading, form);
  const resets = !mentions(purpose, "signUp") && (!account || mentions(purpose, "forgot", "change"));
  return verdict(resets ? "reset-password" : "sign-up", -score, undefined, passwords);
}
