import type { Passkey } from "../../../src/record/record.ts";
import { send } from "../../messages/client.ts";
import { t } from "../../platform/text.ts";
import { Checkbox } from "../../ui/checkbox.tsx";
import { toastError } from "../../ui/toast.tsx";
import { withPassword } from "./reprompt.tsx";

/** A site may refuse a passkey whose flags differ from those it was registered with, and an import cannot always know them. */
export function BackupFlag({ passkey: { id, backupEligible } }: { passkey: Passkey }) {
  const change = (isOn: boolean) =>
    withPassword(() => send("records.update", { id, changes: { backupEligible: isOn, backedUp: isOn } }));
  return (
    <details class="disclosure">
      <summary>{t("detailPasskeyRefused")}</summary>
      <Checkbox
        label={t("detailBackupFlag")}
        hint={t("detailBackupFlagHint")}
        checked={backupEligible}
        onValue={(isOn) => void change(isOn).catch(toastError)}
      />
    </details>
  );
}
