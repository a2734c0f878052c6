import type { ComponentType } from "preact";
import { useLayoutEffect, useState } from "preact/hooks";
import { ErrorBanner } from "./banner.tsx";

/** A component whose code is fetched when it is first drawn. */
export function lazy<Props extends object>(load: () => Promise<ComponentType<Props>>): ComponentType<Props> {
  let Loaded: ComponentType<Props> | undefined;
  return function Lazy(props: Props) {
    const [outcome, setOutcome] = useState<{ error?: unknown }>({});
    useLayoutEffect(() => {
      if (Loaded) return;
      load().then(
        (component) => {
          Loaded = component;
          setOutcome({});
        },
        (error: unknown) => setOutcome({ error }),
      );
    }, []);
    return Loaded ? <Loaded {...props} /> : <ErrorBanner error={outcome.error} />;
  };
}
