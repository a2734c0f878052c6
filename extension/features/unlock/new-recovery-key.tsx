import { useState } from "preact/hooks";
import { send } from "../../messages/client.ts";
import { t } from "../../platform/text.ts";
import { Banner } from "../../ui/banner.tsx";
import { Button } from "../../ui/button.tsx";
import { Dialog } from "../../ui/dialog.tsx";
import { RecoveryKey } from "./recovery-key.tsx";
import { setKeyUnconfirmed, useKeyUnconfirmed } from "./unconfirmed-key.ts";
import { WithPassword } from "./with-password.tsx";

export function NewRecoveryKeyDialog({ onClose }: { onClose: () => void }) {
  const [recoveryKey, setRecoveryKey] = useState<string>();
  async function add(password: string): Promise<void> {
    const added = await send("vault.addRecoveryKey", { password });
    await setKeyUnconfirmed(true);
    setRecoveryKey(added.recoveryKey);
  }
  // A key is shown only once, so a stray Escape must not take it away.
  return recoveryKey ? (
    <Dialog key="shown" title={t("welcomeRecoveryTitle")} onClose={() => undefined}>
      <RecoveryKey recoveryKey={recoveryKey} onDone={onClose} />
    </Dialog>
  ) : (
    <Dialog title={t("settingsNewRecoveryKey")} onClose={onClose}>
      <WithPassword
        label={t("settingsCurrentPassword")}
        submitLabel={t("settingsReplaceKey")}
        onSubmit={add}
        onCancel={onClose}
      >
        <p class="muted">{t("settingsReplaceKeyWarning")}</p>
      </WithPassword>
    </Dialog>
  );
}

/** Stands until a recovery key is confirmed, where one was shown and the page was left. */
export function UnconfirmedKeyBanner() {
  const isUnconfirmed = useKeyUnconfirmed();
  const [isOpen, setOpen] = useState(false);
  const button = (
    <Button small onClick={() => setOpen(true)}>
      {t("uiRecoveryMakeAgain")}
    </Button>
  );
  return (
    <>
      {isUnconfirmed && (
        <Banner tone="warning" actions={button}>
          {t("uiRecoveryUnconfirmed")}
        </Banner>
      )}
      {isOpen && <NewRecoveryKeyDialog onClose={() => setOpen(false)} />}
    </>
  );
}
