import type { AuditedLogin } from "../../../../src/health/audit.ts";

/** The gravest first. */
export const PROBLEMS = ["breached", "reused", "weak", "http"] as const;

export type Problem = (typeof PROBLEMS)[number];

export interface Findings {
  lists: Record<Problem, AuditedLogin[]>;
  /** Each login counted once: under its gravest problem, as sound, or as not judged yet. */
  shares: Record<Problem | "sound" | "pending", number>;
}

/** What a check's result is kept under: the password, or for a guarded login something that no password can be. */
export const keyOf = ({ password, id, timePasswordChanged }: AuditedLogin): string =>
  password ?? `\0${id} ${timePasswordChanged}`;

export function findProblems(
  logins: AuditedLogin[],
  weakness: ReadonlyMap<string, boolean>,
  breaches: ReadonlyMap<string, number>,
): Findings {
  const lists: Findings["lists"] = { breached: [], reused: [], weak: [], http: [] };
  const shares: Findings["shares"] = { breached: 0, reused: 0, weak: 0, http: 0, sound: 0, pending: 0 };
  for (const login of logins) {
    const isWeak = weakness.get(keyOf(login));
    const has = {
      breached: breaches.get(keyOf(login)),
      reused: login.reusedBy,
      weak: isWeak || login.password === login.username,
      http: login.isHttpOnly,
    };
    const problems = PROBLEMS.filter((problem) => has[problem]);
    for (const problem of problems) lists[problem].push(login);
    shares[problems[0] ?? (isWeak === undefined ? "pending" : "sound")]++;
  }
  return { lists, shares };
}
