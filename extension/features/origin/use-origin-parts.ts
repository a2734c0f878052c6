import { useLayoutEffect, useState } from "preact/hooks";
import type { OriginParts } from "../../../src/url/display.ts";
import { send } from "../../messages/client.ts";
import type { SplitOrigins } from "../../messages/editing.ts";

const known = new Map<string, OriginParts>();
let batch: { origins: Set<string>; answered: Promise<void> } | undefined;

/** Keeps parts that came with another reply, which saves asking for them. */
export function rememberOriginParts(entries: SplitOrigins): void {
  for (const [origin, parts] of entries) known.set(origin, parts);
}

/** One request serves all the addresses of one render. */
function fetchOriginParts(origin: string): Promise<void> {
  if (!batch) {
    const origins = new Set<string>();
    const answered = Promise.resolve().then(async () => {
      batch = undefined;
      rememberOriginParts(await send("origins.split", { origins: [...origins] }));
    });
    batch = { origins, answered };
  }
  batch.origins.add(origin);
  return batch.answered;
}

/** The worker takes addresses apart, so that no page has to load the URL parser and the suffix list. */
export function useOriginParts(origin: string): OriginParts | undefined {
  const [, redraw] = useState<object>();
  useLayoutEffect(() => {
    // After a failure the address stays readable, only unstressed.
    if (!known.has(origin))
      void fetchOriginParts(origin).then(
        () => redraw({}),
        () => undefined,
      );
  }, [origin]);
  return known.get(origin);
}
