import { useEffect, useRef, useState } from "preact/hooks";
import { KeystileError } from "../../../../src/errors.ts";
import { checkBreaches } from "../../../../src/health/breaches.ts";
import { onChange } from "../../../messages/client.ts";
import { askConsent } from "../../../platform/data-consent.ts";
import { judge } from "../../../features/generator/strength-thread.ts";

/** Finds something out about each password, and reports each result as it has it. */
type Examine<Result> = (
  passwords: string[],
  task: { signal: AbortSignal; onResult: (password: string, result: Result) => void },
) => Promise<void>;

interface Check<Result> {
  examine: Examine<Result>;
  /** By password. They last while the user visits a login and comes back, until the vault locks. */
  results: Map<string, Result>;
}

export interface RunningCheck<Result> {
  results: ReadonlyMap<string, Result>;
  isRunning: boolean;
  error?: unknown;
  /** Examines the passwords that have no result yet. */
  start: (passwords: string[]) => void;
  stop: () => void;
}

const BATCH = 200;
/** Each redraw goes over every login, so results are shown in bursts. */
const REDRAW_MS = 400;

export const WEAKNESS: Check<boolean> = {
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

export function useCheck<Result>({ examine, results }: Check<Result>): RunningCheck<Result> {
  const [state, setState] = useState<{ isRunning: boolean; error?: unknown }>({ isRunning: false });
  const running = useRef<AbortController>(undefined);

  function stop(): void {
    running.current?.abort();
    setState({ isRunning: false });
  }

  async function run(passwords: string[]): Promise<void> {
    running.current?.abort();
    running.current = new AbortController();
    const { signal } = running.current;
    const show = (next: typeof state) => signal.aborted || setState(next);
    const redraw = setInterval(() => show({ isRunning: true }), REDRAW_MS);
    show({ isRunning: true });
    try {
      const unknown = passwords.filter((password) => !results.has(password));
      await examine(unknown, { signal, onResult: (password, result) => results.set(password, result) });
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
  return { ...state, results, stop, start: (passwords) => void run(passwords) };
}
