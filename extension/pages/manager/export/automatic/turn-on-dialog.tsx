import { WithPassword } from "../../../../features/unlock/with-password.tsx";
import { send } from "../../../../messages/client.ts";
import { t } from "../../../../platform/text.ts";
import { Dialog } from "../../../../ui/dialog.tsx";

export function TurnOnDialog({ isResuming, onClose }: { isResuming?: boolean; onClose: () => void }) {
  const turnOn = (password: string) => send("autoBackup.turnOn", { password }).then(onClose);
  return (
    <Dialog title={t("backupTitle")} onClose={onClose}>
      <WithPassword
        submitLabel={t(isResuming ? "backupResume" : "backupTurnOn")}
        onSubmit={turnOn}
        onCancel={onClose}
      >
        <p class="muted">{t("backupOpensWith")}</p>
      </WithPassword>
    </Dialog>
  );
}
