import { canBeSeen, isVisibleField, type Looks } from "../detect/visibility.ts";
import type { DetectOptions } from "../types.ts";
import { tokensOf } from "./field.ts";
import { declaredBy } from "./guesses.ts";
import type { Control } from "./roles.ts";

/**
 * Whether a field may be filled, which needs it to be in sight. One that is kept from the keyboard and from screen
 * readers is taken for a trap, unless it asks for its value by an `autocomplete` token: it then feeds a custom widget.
 */
export const isOpenTo = (control: Control, options: DetectOptions, looks?: Looks): boolean =>
  (declaredBy(tokensOf(control)) ? canBeSeen : isVisibleField)(control as HTMLInputElement, options, looks);
