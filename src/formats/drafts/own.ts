import type { DraftFile, OwnRecord } from "./draft.ts";

export type NamedFile = readonly [name: string, file: DraftFile | undefined];

/** One of our own records with the files found for it. Of one that was not found, the name stays. */
export function ownRecord(fields: object, found: readonly NamedFile[]): OwnRecord {
  const record: { attachments?: unknown; customFields?: unknown } = { ...fields };
  if (record.attachments) record.attachments = [];
  const files = found.flatMap(([name, file]) => (file ? { ...file, name } : []));
  const missing = found.flatMap(([name, file]) => (file ? [] : { name: "Missing attachment", value: name }));
  if (missing.length === 0) return { record, files };
  record.customFields = [record.customFields ?? [], missing].flat();
  return { record, files, repairs: ["AttachmentMissing"] };
}
