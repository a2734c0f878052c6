import type { Doubt } from "./doubt.ts";

/** `wait` leaves the offer open and out of the way, for the next sign-in to settle. */
export type MainAction = "save" | "update" | "wait" | "discard";

/** What the prompt's main button does. People press it unread, so it never loses a password that may be the right one. */
export function mainAction(doubt: Doubt | undefined, isUpdate: boolean): MainAction {
  if (doubt === "refused") return "discard";
  if (!isUpdate) return "save";
  return doubt ? "wait" : "update";
}
