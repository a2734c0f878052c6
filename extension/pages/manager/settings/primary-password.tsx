import { useState } from "preact/hooks";
import { useRequest } from "../../../features/requests/use-request.ts";
import { useNewPassword } from "../../../features/unlock/new-password.tsx";
import { NewRecoveryKeyDialog } from "../../../features/unlock/new-recovery-key.tsx";
import { WithPassword } from "../../../features/unlock/with-password.tsx";
import { send } from "../../../messages/client.ts";
import { t } from "../../../platform/text.ts";
import { Button } from "../../../ui/button.tsx";
import { Dialog } from "../../../ui/dialog.tsx";
import { Card } from "../../../ui/section.tsx";
import { toast } from "../../../ui/toast.tsx";

/** What else a new primary password changes. */
function Consequences() {
  const quick = useRequest("quickUnlock.status", {}).value;
  const backups = useRequest("autoBackup.status", {}).value;
  return (
    <>
      {backups?.isOn && <p class="muted">{t("backupKeepsOldPassword")}</p>}
      {quick && (quick.device || quick.pinTriesLeft > 0) && <p class="muted">{t("quickEndsWithPassword")}</p>}
    </>
  );
}

function ChangePasswordDialog({ onClose }: { onClose: () => void }) {
  const chosen = useNewPassword(t("vaultNewPassword"));
  async function change(password: string): Promise<void> {
    const newPassword = chosen.take();
    if (newPassword === null) return;
    await send("vault.changePassword", { password, newPassword });
    toast(t("vaultPasswordChanged"));
    onClose();
  }
  return (
    <Dialog title={t("settingsChangePassword")} onClose={onClose}>
      <WithPassword
        label={t("settingsCurrentPassword")}
        submitLabel={t("settingsChange")}
        onSubmit={change}
        onCancel={onClose}
      >
        {chosen.fields}
        <Consequences />
      </WithPassword>
    </Dialog>
  );
}

export function PrimaryPasswordCard() {
  const [open, setOpen] = useState<"password" | "recovery">();
  const close = () => setOpen(undefined);
  return (
    <Card title={t("uiPrimaryPassword")} description={t("settingsPasswordExplained")}>
      <div class="row wrap">
        <Button onClick={() => setOpen("password")}>{t("settingsChangePassword")}</Button>
        <Button onClick={() => setOpen("recovery")}>{t("settingsNewRecoveryKey")}</Button>
      </div>
      {open === "password" && <ChangePasswordDialog onClose={close} />}
      {open === "recovery" && <NewRecoveryKeyDialog onClose={close} />}
    </Card>
  );
}
