import type { DetectOptions } from "../../../src/forms/types.ts";
import { shadowRootOf } from "../listener/focus.ts";
import { pageListener } from "../listener/index.ts";
import { ownHosts } from "../overlay/own-hosts.ts";

export const { entries } = pageListener;

export const detectOptions: DetectOptions & { shadowRootOf: typeof shadowRootOf } = {
  shadowRootOf,
  isOwnOverlay: (element) => ownHosts.has(element),
  wasPassword: (field) => entries.passwordFields.has(field),
};

/** What the user typed in a field, or had filled there. */
export const enteredIn = (field: HTMLInputElement): string | undefined => entries.typed.get(field)?.text;
