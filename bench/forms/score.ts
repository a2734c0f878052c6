import type { FieldRole } from "../../src/forms/types.ts";
import type { CorpusPage, Label } from "./corpus.ts";

/** The indexes of the inputs that hold each value after a fill. */
export interface Filled {
  username: number[];
  password: number[];
}

export interface Outcome {
  page: CorpusPage;
  filled: Filled;
  /** The detector's role for each input. */
  roles: FieldRole[];
}

export function judge({ page, filled, roles }: Outcome) {
  const labels = new Map(page.inputs.map(({ index, role }) => [index, role]));
  const labelled = (label: Label) =>
    page.inputs.filter(({ role }) => role === label).map(({ index }) => index);
  const labelsOf = (indexes: number[]) =>
    indexes.map((index) => labels.get(index) ?? "unscored").filter((label) => label !== "unscored");
  const wentRight = (indexes: number[], label: Label) => {
    const hit = labelsOf(indexes);
    return hit.every((other) => other === label) && (hit.length > 0 || labelled(label).length === 0);
  };
  const isSignIn = labelled("username").length + labelled("current-password").length > 0;
  const calledNew = labelsOf(roles.flatMap((role, index) => (role === "new-password" ? [index] : [])));
  return {
    isSignIn,
    right:
      isSignIn && wentRight(filled.username, "username") && wentRight(filled.password, "current-password"),
    wrongFill: labelsOf(filled.password).some((label) => label === "new-password" || label === "other"),
    newFound: calledNew.filter((label) => label === "new-password").length,
    newCalled: calledNew.length,
    newLabelled: labelled("new-password").length,
  };
}

export function faultsOf(outcome: Outcome): string[] {
  const verdict = judge(outcome);
  return [
    verdict.isSignIn && !verdict.right && "not right",
    verdict.wrongFill && "wrong fill",
    verdict.newFound < verdict.newCalled && "false new password",
    verdict.newFound < verdict.newLabelled && "missed new password",
  ].filter((fault) => fault !== false);
}

export interface Share {
  name: string;
  count: number;
  of: number;
  met: boolean;
}

export function score(outcomes: Outcome[]): Share[] {
  const verdicts = outcomes.map(judge);
  const sum = (key: keyof ReturnType<typeof judge>) =>
    verdicts.reduce((total, verdict) => total + Number(verdict[key]), 0);
  const atLeast = (name: string, count: number, of: number) => ({ name, count, of, met: count >= 0.97 * of });
  const wrong = sum("wrongFill");
  return [
    atLeast("right", sum("right"), sum("isSignIn")),
    { name: "wrong fill", count: wrong, of: outcomes.length, met: wrong <= 0.003 * outcomes.length },
    atLeast("new-password precision", sum("newFound"), sum("newCalled")),
    atLeast("new-password recall", sum("newFound"), sum("newLabelled")),
  ];
}
