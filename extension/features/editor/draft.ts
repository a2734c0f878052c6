import type { StoredRecord } from "../../messages/records.ts";
import { send } from "../../messages/client.ts";
import { valuesOf, type Values } from "./values.ts";

export interface Draft {
  /** The record as it was when the edit began; `null` for a new one. */
  base: StoredRecord | null;
  values: Values;
}

export const draftOf = (base: StoredRecord): Draft => ({ base, values: valuesOf(base) });

export const newDraft = (start: Partial<Values> = {}): Draft => ({
  base: null,
  values: { ...valuesOf(null), ...start },
});

export async function loadDraft(name: string): Promise<Draft | null> {
  const json = await send("draft.get", { name });
  return json === null ? null : (JSON.parse(json) as Draft);
}

/** `null` discards it. */
export const storeDraft = (name: string, draft: Draft | null): Promise<void> =>
  send("draft.set", { name, json: draft && JSON.stringify(draft) });
