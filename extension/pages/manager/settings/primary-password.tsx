import type { ComponentChildren } from "preact";
import { useState } from "preact/hooks";
import { hasCode } from "../../../../src/errors.ts";
import { send } from "../../../messages/client.ts";
import { useNewPassword } from "../../../features/unlock/new-password.tsx";
import { errorText, t } from "../../../platform/text.ts";
import { ErrorBanner } from "../../../ui/banner.tsx";
import { Button } from "../../../ui/button.tsx";
import { Dialog } from "../../../ui/dialog.tsx";
import { Form } from "../../../ui/form.tsx";
import { RecoveryKey } from "../../../features/unlock/recovery-key.tsx";
import { SecretField } from "../../../ui/secret-field.tsx";
import { Card } from "../../../ui/section.tsx";
import { toast } from "../../../ui/toast.tsx";
import { useAction } from "../../../ui/use-action.ts";

interface WithPasswordProps {
  submitLabel: string;
  onSubmit: (password: string) => Promise<void>;
  onCancel: () => void;
  children: ComponentChildren;
}

/** A form that starts by asking for the primary password again. */
function WithPassword({ submitLabel, onSubmit, onCancel, children }: WithPasswordProps) {
  const [password, setPassword] = useState("");
  const submit = useAction(() => onSubmit(password));
  const isWrong = hasCode(submit.error, "WrongPassword");
  return (
    <Form onSubmit={submit.run}>
      <SecretField
        label={t("settingsCurrentPassword")}
        value={password}
        onValue={setPassword}
        error={isWrong && errorText(submit.error)}
      />
      {children}
      {!isWrong && <ErrorBanner error={submit.error} />}
      <div class="row end">
        <Button onClick={onCancel}>{t("uiCancel")}</Button>
        <Button type="submit" variant="primary" busy={submit.busy}>
          {submitLabel}
        </Button>
      </div>
    </Form>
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
      <WithPassword submitLabel={t("settingsChange")} onSubmit={change} onCancel={onClose}>
        {chosen.fields}
      </WithPassword>
    </Dialog>
  );
}

function RecoveryKeyDialog({ onClose }: { onClose: () => void }) {
  const [recoveryKey, setRecoveryKey] = useState<string>();
  const replace = async (password: string) =>
    setRecoveryKey((await send("vault.replaceRecoveryKey", { password })).recoveryKey);
  // The old key is gone by now, so a stray Escape must not take the new one away.
  return recoveryKey ? (
    <Dialog key="shown" title={t("welcomeRecoveryTitle")} onClose={() => undefined}>
      <RecoveryKey recoveryKey={recoveryKey} onDone={onClose} />
    </Dialog>
  ) : (
    <Dialog title={t("settingsNewRecoveryKey")} onClose={onClose}>
      <WithPassword submitLabel={t("settingsReplaceKey")} onSubmit={replace} onCancel={onClose}>
        <p class="muted">{t("settingsReplaceKeyWarning")}</p>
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
      {open === "recovery" && <RecoveryKeyDialog onClose={close} />}
    </Card>
  );
}
