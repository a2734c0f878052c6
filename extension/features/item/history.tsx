import { useState } from "preact/hooks";
import { earlierChanges, valueKey, valueKeys, withConflictsSeen } from "../../../src/record/change-log.ts";
import type { Change } from "../../../src/record/fields/common.ts";
import { fieldValue } from "../../../src/record/record.ts";
import { changesToRestore } from "../../../src/record/restore-value.ts";
import { send } from "../../messages/client.ts";
import type { StoredRecord } from "../../messages/records.ts";
import { t } from "../../platform/text.ts";
import { Banner } from "../../ui/banner.tsx";
import { Button } from "../../ui/button.tsx";
import { Confirm } from "../../ui/confirm.tsx";
import { toast, toastError } from "../../ui/toast.tsx";
import { useRequest } from "../requests/use-request.ts";
import { ChangeRow } from "./change-row.tsx";
import { withPassword } from "./reprompt.tsx";

const HISTORY_ID = "record-history";

const update = (base: StoredRecord, changes: object) =>
  withPassword(() => send("records.update", { id: base.id, changes, base: { ...base } }));

async function restore(record: StoredRecord, change: Change): Promise<void> {
  const changes = changesToRestore(record, change);
  const restored = await update(record, changes);
  const before = Object.fromEntries(
    Object.keys(changes).map((field) => [field, fieldValue(record, field) ?? null]),
  );
  toast(t(change.field === "password" ? "detailPasswordRestored" : "loginRestored"), {
    undo: () => update(restored, before),
  });
}

/** A whole address that was replaced says all that its origin would. */
function rowsOf(record: StoredRecord): Change[] {
  const changes = earlierChanges(record);
  const addressTimes = new Set(changes.filter(({ field }) => field === "url").map(({ time }) => time));
  return changes.filter(
    ({ field, time, conflict }) => field !== "origin" || conflict || !addressTimes.has(time),
  );
}

function showHistory(): void {
  const details = document.getElementById(HISTORY_ID) as HTMLDetailsElement;
  details.open = true;
  details.querySelector("summary")?.focus();
  details.scrollIntoView({ block: "start" });
}

export const ConflictBanner = () => (
  <Banner
    tone="warning"
    actions={
      <Button small onClick={showHistory}>
        {t("historyReview")}
      </Button>
    }
  >
    {t("historyConflict")}
  </Banner>
);

function ClearButton({ record }: { record: StoredRecord }) {
  const [isAsking, setAsking] = useState(false);
  return (
    <div class="row end history-clear">
      <Button small variant="quiet" onClick={() => setAsking(true)}>
        {t("historyClear")}
      </Button>
      {isAsking && (
        <Confirm
          title={t("historyClearTitle")}
          label={t("historyClear")}
          dangerous
          onConfirm={() => update(record, { history: null })}
          onClose={() => setAsking(false)}
        >
          <p>{t("historyClearWarning")}</p>
        </Confirm>
      )}
    </div>
  );
}

function Rows({ record, rows }: { record: StoredRecord; rows: Change[] }) {
  const deviceId = useRequest("records.deviceId", {}, []).value;
  const conflictsFirst = rows.toSorted((a, b) => Number(b.conflict ?? 0) - Number(a.conflict ?? 0));
  return (
    <dl class="detail-group">
      {conflictsFirst.map((change) => (
        <ChangeRow
          key={valueKey(change)}
          {...{ record, change, deviceId }}
          onRestore={() => restore(record, change).catch(toastError)}
        />
      ))}
    </dl>
  );
}

/** Restoring a value puts the current one in its place, so none is lost. Opening it counts as looking at its conflicts. */
export function History({ record }: { record: StoredRecord }) {
  // While it is open: the conflicts that it opened with, which stay pointed out until it closes.
  const [conflicts, setConflicts] = useState<Set<string>>();
  const rows = rowsOf(record).map((row): Change =>
    conflicts?.has(valueKey(row)) ? { ...row, conflict: true } : row,
  );
  if (rows.length === 0) return null;

  function onToggle(isOpen: boolean): void {
    const unseen = valueKeys(rows.filter(({ conflict }) => conflict));
    setConflicts(isOpen ? unseen : undefined);
    if (isOpen && unseen.size > 0) update(record, { changeLog: withConflictsSeen(record) }).catch(toastError);
  }

  const hasOnlyPasswords = rows.every(({ field }) => field === "password");
  return (
    <details
      id={HISTORY_ID}
      class="disclosure"
      onToggle={({ currentTarget }) => onToggle(currentTarget.open)}
    >
      <summary>{t(hasOnlyPasswords ? "detailHistory" : "detailEarlierValues", rows.length)}</summary>
      {conflicts && <Rows {...{ record, rows }} />}
      <ClearButton record={record} />
    </details>
  );
}
