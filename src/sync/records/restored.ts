// A record that this device has never synced and the folder knows came from a backup, which is probably the older.
import { addChanges, changesOf } from "../../record/change-log.ts";
import { isAttachmentField } from "../../record/fields/sync-form.ts";
import { addToHistory, earlierValuesOf } from "../../record/history.ts";
import { byContent, entriesOf, LIST_FIELDS } from "../../record/lists.ts";
import {
  changeTimeOf,
  descriptionOf,
  keepHighest,
  kindOf,
  risingFields,
  type VaultRecord,
} from "../../record/record.ts";
import { copyFields, keepUnknownValues, outdatedValues, withoutOutdated } from "../../record/same-record.ts";
import { fixupRecord } from "../../record/validate.ts";
import { deltaBetween, localVersion, type Step } from "./delta.ts";
import { registersOf } from "./registers.ts";
import { isLive, type LiveVersion, type LocalRecord, type Version } from "./version.ts";

/** These are merged, not chosen between. */
const isBookkeeping = (record: VaultRecord, field: string) =>
  ["history", "changeLog", "timesUsed", "timeCreated", ...risingFields(record)].includes(field);

const editedFields = ({ editedAt = {} }: LocalRecord, record: VaultRecord) =>
  Object.keys(editedAt).filter((field) => !isBookkeeping(record, field));

/** The version of a record that has no mirror. `record` is the local one, live or in the trash. */
export function firstVersion(
  local: LocalRecord,
  record: VaultRecord,
  incoming: Version | undefined,
  step: Step,
  now: number,
): Version {
  const unrelated = { id: local.id, record: null, clock: {}, uses: incoming?.uses ?? {} };
  const edited = editedFields(local, record);
  if (incoming && !isLive(incoming) && edited.length === 0) {
    // With an empty clock it is under the folder's deletion, and so goes to the trash.
    return { ...unrelated, record, deleted: incoming.deleted };
  }
  if (incoming && isLive(incoming) && kindOf(incoming.record) === kindOf(record)) {
    const isCopy = deltaBetween(incoming, record).edits.size === 0;
    const merged = isCopy ? record : mergeWithFolder(incoming, record, edited, now);
    // Live even if it was in the trash here: a device that never synced a record cannot delete it for the others.
    return localVersion({ ...local, record: merged }, incoming, step);
  }
  return localVersion(local, unrelated, step);
}

/** The folder's record, but for the fields known to be newer here. Any other local value goes to its history. */
function mergeWithFolder(
  incoming: LiveVersion,
  local: VaultRecord,
  edited: string[],
  now: number,
): VaultRecord {
  const folder = incoming.record;
  const newer = new Set([...edited, ...fieldsNewerInBackup(incoming, local)]);
  const merged = { ...folder, timesUsed: Math.max(folder.timesUsed, local.timesUsed) };
  copyFields(local, merged, newer);
  keepHighest(merged, local);

  const [ours, theirs] = [withoutOutdated(local, folder), withoutOutdated(folder, local)];
  for (const field of LIST_FIELDS.filter((list) => newer.has(list))) {
    const entries = new Map([...byContent(entriesOf(ours, field)), ...byContent(entriesOf(theirs, field))]);
    Reflect.set(merged, field, entries.size > 0 ? [...entries.values()] : null);
  }
  if (newer.size > 0) {
    addToHistory(merged, earlierValuesOf(local));
    addChanges(
      merged,
      changesOf(local).map(({ conflict, ...change }) => change),
    );
  }
  keepUnknownValues(merged, folder, { time: now, conflict: true });
  keepUnknownValues(merged, local, { time: now });
  return fixupRecord(merged);
}

/** A backup can hold edits that its device never sent: values that it shows replaced, and fields new to the folder. */
function fieldsNewerInBackup(incoming: LiveVersion, local: VaultRecord): string[] {
  const written = [...registersOf(incoming).keys()];
  const everHad = new Set(written.map((field) => (isAttachmentField(field) ? "attachments" : field)));
  const { follows } = descriptionOf(local);
  return [
    ...outdatedValues(incoming.record, local).map(({ field }) => field),
    ...Object.keys(local).filter(
      (field) => field !== "id" && !everHad.has(field) && !isBookkeeping(local, field),
    ),
    ...(follows && changeTimeOf(local) > changeTimeOf(incoming.record) ? [follows] : []),
  ];
}
