import type { ComponentType } from "preact";
import { ErrorBanner } from "./banner.tsx";
import { useLoaded } from "./use-request.ts";

/** A component whose code is fetched when it is first drawn. */
export function lazy<Props extends object>(load: () => Promise<ComponentType<Props>>): ComponentType<Props> {
  let Loaded: ComponentType<Props> | undefined;
  return function Lazy(props: Props) {
    const { error } = useLoaded(async () => void (Loaded ??= await load()), []);
    return Loaded ? <Loaded {...props} /> : <ErrorBanner error={error} />;
  };
}
