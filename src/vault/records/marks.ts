import { editAndLog } from "../../record/edit.ts";
import { sameJson } from "../../json.ts";
import type { CommonFields } from "../../record/fields/common.ts";
import { RecordError } from "../../record/fields/errors.ts";
import { editedEntry } from "./entry.ts";
import type { Vault } from "../vault.ts";

export type Marks = Pick<CommonFields, "folder" | "favourite" | "archived">;

/** Files or marks records of any kind, all or none. An empty or false value removes the field. */
export const markRecords = (vault: Vault, ids: readonly string[], marks: Marks): Promise<void> =>
  vault.write(async (writer) => {
    const given = Object.entries(marks).filter(([, value]) => value !== undefined);
    const changes = Object.fromEntries(given.map(([field, value]) => [field, value || null]));
    const [now, device] = [vault.now(), vault.device];
    const marked = (await writer.entries(ids)).flatMap((entry) => {
      if (!entry?.record) throw new RecordError("NoSuchLogin", "id");
      const record = editAndLog(entry.record, changes, now, device);
      return sameJson(record, entry.record) ? [] : editedEntry(entry, record, now);
    });
    await writer.put(marked);
  });
