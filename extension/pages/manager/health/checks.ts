import { useEffect, useRef, useState } from "preact/hooks";
import { KeystileError } from "../../../../src/errors.ts";
import type { AuditedLogin } from "../../../../src/health/audit.ts";
import { checkBreaches } from "../../../../src/health/breaches.ts";
import { onChange, send } from "../../../messages/client.ts";
import { askConsent } from "../../../platform/data-consent.ts";
import { judge } from "../../../features/generator/strength-thread.ts";
import { keyOf } from "./problems.ts";

/** Finds something out about each password, and reports each result as it has it. */
type Examine<Result> = (
  passwords: string[],
  task: { signal: AbortSignal; onResult: (password: string, result: Result) => void },
) => Promise<void>;

interface Check<Result> {
  examine: Examine<Result>;
  /** The worker examines guarded logins, and says only yes or no. */
  guarded: { problem: "weak" | "breached"; toResult: (hasProblem: boolean) => Result };
  /** By `keyOf`. They last while the user visits a login and comes back, until the vault locks. */
  results: Map<string, Result>;
}

export interface RunningCheck<Result> {
  results: ReadonlyMap<string, Result>;
  isRunning: boolean;
  error?: unknown;
  /** Examines the logins that have no result yet. */
  start: (logins: AuditedLogin[]) => void;
  stop: () => void;
}

const BATCH = 200;
/** Each redraw goes over every login, so results are shown in bursts. */
const REDRAW_MS = 400;

export const WEAKNESS: Check<boolean> = {
  guarded: { problem: "weak", toResult: Boolean },
  results: new Map(),
  async examine(passwords, { signal, onResult }) {
    // Short ones first: they are the quickest to judge and the likeliest to be weak.
    const ordered = passwords.toSorted((a, b) => a.length - b.length);
    for (let start = 0; start < ordered.length; start += BATCH) {
      const batch = ordered.slice(start, start + BATCH);
      const verdicts = await judge("weakAmong", batch);
      if (signal.aborted) return;
      batch.forEach((password, index) => onResult(password, verdicts[index] === true));
    }
  },
};

export const BREACHES: Check<number> = {
  guarded: { problem: "breached", toResult: Number },
  results: new Map(),
  async examine(passwords, task) {
    if (!(await askConsent("breachCheck")))
      throw new KeystileError("BreachCheckNotAllowed", "The user declined.");
    await checkBreaches(passwords, task);
  },
};

onChange("vault", () => {
  for (const { results } of [WEAKNESS, BREACHES]) results.clear();
});

async function examineUnknown<Result>(
  { examine, guarded, results }: Check<Result>,
  logins: AuditedLogin[],
  signal: AbortSignal,
): Promise<void> {
  const unknown = logins.filter((login) => !results.has(keyOf(login)));
  const passwords = unknown.flatMap(({ password }) => password ?? []);
  await examine(passwords, { signal, onResult: (password, result) => results.set(password, result) });

  const withheld = unknown.filter(({ password }) => password === undefined);
  for (let start = 0; start < withheld.length && !signal.aborted; start += BATCH) {
    const batch = withheld.slice(start, start + BATCH);
    const ids = batch.map(({ id }) => id);
    const verdicts = new Map(await send("health.examine", { problem: guarded.problem, ids }));
    for (const login of batch) {
      const verdict = verdicts.get(login.id);
      if (verdict !== undefined) results.set(keyOf(login), guarded.toResult(verdict));
    }
  }
}

export function useCheck<Result>(check: Check<Result>): RunningCheck<Result> {
  const [state, setState] = useState<{ isRunning: boolean; error?: unknown }>({ isRunning: false });
  const running = useRef<AbortController>(undefined);

  function stop(): void {
    running.current?.abort();
    setState({ isRunning: false });
  }

  async function run(logins: AuditedLogin[]): Promise<void> {
    running.current?.abort();
    running.current = new AbortController();
    const { signal } = running.current;
    const show = (next: typeof state) => signal.aborted || setState(next);
    const redraw = setInterval(() => show({ isRunning: true }), REDRAW_MS);
    show({ isRunning: true });
    try {
      await examineUnknown(check, logins, signal);
      show({ isRunning: false });
    } catch (error) {
      show({ isRunning: false, error });
    }
    clearInterval(redraw);
  }

  useEffect(() => {
    const abort = () => running.current?.abort();
    const stopListening = onChange("vault", abort);
    return () => {
      abort();
      stopListening();
    };
  }, []);
  return { ...state, results: check.results, stop, start: (logins) => void run(logins) };
}
