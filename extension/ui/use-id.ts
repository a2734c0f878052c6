import { useState } from "preact/hooks";

let made = 0;

/** Unique in the document. Preact's own counts anew in each root, and a dialog drawn by `ask` is a root. */
export function useId(): string {
  const [id] = useState(() => {
    made += 1;
    return `part-${made}`;
  });
  return id;
}
