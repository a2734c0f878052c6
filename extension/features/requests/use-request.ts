import { useLayoutEffect, useState } from "preact/hooks";
import { onChange, send } from "../../messages/client.ts";
import type { Arguments, RequestType, Subject, Value } from "../../messages/index.ts";

export interface Loaded<T> {
  /** `undefined` until the first reply, and after a failure. It stays while a newer one is on its way. */
  value?: T;
  error?: unknown;
  reload: () => void;
}

/** Loads now, when `inputs` change, and when the worker announces one of the subjects. Late replies are dropped. */
export function useLoaded<T>(
  load: () => Promise<T>,
  inputs: unknown[],
  refreshOn: Subject[] = [],
): Loaded<T> {
  const [outcome, setOutcome] = useState<{ value?: T; error?: unknown }>({});
  const [attempt, setAttempt] = useState(0);
  const reload = () => setAttempt((count) => count + 1);

  useLayoutEffect(() => {
    let isCurrent = true;
    load().then(
      (value) => isCurrent && setOutcome({ value }),
      (error: unknown) => isCurrent && setOutcome({ error }),
    );
    const stops = refreshOn.map((subject) => onChange(subject, reload));
    return () => {
      isCurrent = false;
      for (const stop of stops) stop();
    };
  }, [attempt, ...inputs]);

  return { ...outcome, reload };
}

/** One request's reply, kept fresh: `useRequest("trash.list", {}, ["records"])`. */
export function useRequest<Type extends RequestType>(
  type: Type,
  parameters: Arguments<Type>,
  refreshOn: Subject[] = [],
): Loaded<Value<Type>> {
  const ask = send as (type: Type, parameters: Arguments<Type>) => Promise<Value<Type>>;
  return useLoaded(() => ask(type, parameters), [type, JSON.stringify(parameters)], refreshOn);
}
