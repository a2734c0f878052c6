import { useRef, useState } from "preact/hooks";
import { Cancelled } from "./cancelled.ts";

export interface Action<Parameters extends unknown[]> {
  /** Does nothing while an earlier run is under way. */
  run: (...parameters: Parameters) => void;
  busy: boolean;
  /** Why the last run failed. */
  error: unknown;
  clearError: () => void;
}

/** Something the user starts, with its progress and its failure. */
export function useAction<Parameters extends unknown[]>(
  act: (...parameters: Parameters) => Promise<unknown>,
): Action<Parameters> {
  const [state, setState] = useState<{ busy: boolean; error?: unknown }>({ busy: false });
  const isRunning = useRef(false);

  async function run(parameters: Parameters): Promise<void> {
    if (isRunning.current) return;
    isRunning.current = true;
    setState({ busy: true });
    try {
      await act(...parameters);
      setState({ busy: false });
    } catch (error) {
      setState({ busy: false, error: error instanceof Cancelled ? undefined : error });
    }
    isRunning.current = false;
  }

  return {
    run: (...parameters) => void run(parameters),
    busy: state.busy,
    error: state.error,
    clearError: () => setState(({ busy }) => ({ busy })),
  };
}
