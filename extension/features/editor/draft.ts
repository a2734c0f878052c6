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

/** Stands for a record that is being added. No id can be this, since ids are ASCII. */
export const NEW_RECORD = "…";

/** Each window keeps a draft per record, so that no edit takes the place of another. */
export const draftNameFor = (owner: string, recordId: string): string => `${owner}/${recordId}`;

export const recordIdOf = (draftName: string): string => draftName.slice(draftName.indexOf("/") + 1);

export async function loadDraft(name: string): Promise<Draft | null> {
  const json = await send("draft.get", { name });
  return json === null ? null : (JSON.parse(json) as Draft);
}

/** `null` discards it. */
export const storeDraft = (name: string, draft: Draft | null): Promise<void> =>
  send("draft.set", { name, json: draft && JSON.stringify(draft) });

/** Makes another window's draft this one's. A draft that this one has of the same record takes the other's name. */
export async function takeOverDraft(name: string, owner: string): Promise<void> {
  const ownName = draftNameFor(owner, recordIdOf(name));
  if (ownName === name) return;
  const [taken, own] = await Promise.all([loadDraft(name), loadDraft(ownName)]);
  if (!taken) return;
  await storeDraft(ownName, taken);
  await storeDraft(name, own);
}
