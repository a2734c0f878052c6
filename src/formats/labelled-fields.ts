import type { CustomField } from "../record/fields/common.ts";
import { shownFields, type VaultRecord } from "../record/record.ts";
import { labelOf } from "./drafts/labels.ts";

/** A record's own fields under plain labels, for a format that has no place of its own for them. */
export const labelledFields = (record: VaultRecord, except: string[] = []): CustomField[] =>
  shownFields(record)
    .filter(({ spec }) => !except.includes(spec.name))
    .map(({ spec, value }) => ({ name: labelOf(spec.name), value, hidden: spec.secret }));
