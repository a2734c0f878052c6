import { earlierValuesOf } from "../../../src/record/history.ts";
import { descriptionOf, isLogin, type EarlierValue } from "../../../src/record/record.ts";
import { send } from "../../messages/client.ts";
import type { StoredRecord } from "../../messages/records.ts";
import { t } from "../../platform/text.ts";
import { Button } from "../../ui/button.tsx";
import { formatDate } from "../../ui/format.ts";
import { toast, toastError } from "../../ui/toast.tsx";
import { SecretRow } from "./detail-row.tsx";
import { fieldLabel } from "./kind-looks.ts";
import { withPassword } from "./reprompt.tsx";

const setField = (base: StoredRecord, field: string, value: unknown) =>
  withPassword(base.id, () =>
    send("records.update", { id: base.id, changes: { [field]: value }, base: { ...base } }),
  );

async function restore(record: StoredRecord, { field, value }: EarlierValue): Promise<void> {
  const restored = await setField(record, field, value);
  const undo = () => setField(restored, field, Reflect.get(record, field) ?? null);
  toast(t(isLogin(record) ? "detailPasswordRestored" : "loginRestored"), { undo });
}

/** Whether the value that restoring replaces would go to the history in its turn. */
function canRestore(record: StoredRecord, field: string): boolean {
  const { fields, isText } = descriptionOf(record);
  return (isText && field === "notes") || fields.some(({ name, secret }) => secret && name === field);
}

function EarlierRow({ record, earlier }: { record: StoredRecord; earlier: EarlierValue }) {
  const { field, value, time } = earlier;
  const date = time ? t("detailUsedUntil", formatDate(time)) : t("detailUnknownDate");
  const restoreButton = canRestore(record, field) && (
    <Button small onClick={() => restore(record, earlier).catch(toastError)}>
      {t("uiRestore")}
    </Button>
  );
  return (
    <SecretRow
      label={isLogin(record) ? date : `${fieldLabel(field)} · ${date}`}
      name={t(isLogin(record) ? "detailEarlierName" : "detailEarlierValueName")}
      value={value}
      actions={restoreButton}
    />
  );
}

/** Restoring a value puts the current one in its place, so none is lost. */
export function History({ record }: { record: StoredRecord }) {
  const values = earlierValuesOf(record);
  if (values.length === 0) return null;
  return (
    <details class="disclosure">
      <summary>{t(isLogin(record) ? "detailHistory" : "detailEarlierValues", values.length)}</summary>
      <dl class="detail-group">
        {values.map((earlier, index) => (
          <EarlierRow key={index} {...{ record, earlier }} />
        ))}
      </dl>
    </details>
  );
}
