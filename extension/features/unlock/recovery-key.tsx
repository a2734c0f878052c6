import { Copy, Download } from "lucide-preact";
import { useState } from "preact/hooks";
import { send } from "../../messages/client.ts";
import { t } from "../../platform/text.ts";
import { ErrorBanner } from "../../ui/banner.tsx";
import { Button } from "../../ui/button.tsx";
import { Checkbox } from "../../ui/checkbox.tsx";
import { copySecret } from "../clipboard/clipboard.ts";
import { download } from "../../ui/download.ts";
import { Form } from "../../ui/form.tsx";
import { useAction } from "../../ui/use-action.ts";
import { setKeyUnconfirmed } from "./unconfirmed-key.ts";
import "./recovery-key.css";

/** Shows a new recovery key, and makes it the only one once the user says that it is kept. */
export function RecoveryKey({ recoveryKey, onDone }: { recoveryKey: string; onDone: () => void }) {
  const [isKept, setKept] = useState(false);
  const [wasAsked, setAsked] = useState(false);
  const confirm = useAction(async () => {
    await send("vault.confirmRecoveryKey", { recoveryKey });
    await setKeyUnconfirmed(false);
    onDone();
  });
  const saveFile = () =>
    download(
      "keystile-recovery-key.txt",
      new Blob([t("uiRecoveryFile", recoveryKey)], { type: "text/plain" }),
    );

  return (
    <Form onSubmit={() => (isKept ? confirm.run() : setAsked(true))}>
      <p class="muted">{t("uiRecoveryExplained")}</p>
      <div class="recovery-key">
        <output class="mono" aria-label={t("uiRecoveryKey")}>
          {recoveryKey}
        </output>
        <div class="row">
          <Button small icon={Copy} onClick={() => void copySecret(recoveryKey)}>
            {t("uiCopy")}
          </Button>
          <Button small icon={Download} onClick={saveFile}>
            {t("uiDownload")}
          </Button>
        </div>
      </div>
      <Checkbox
        label={t("uiRecoveryKept")}
        checked={isKept}
        onValue={setKept}
        error={wasAsked && !isKept && t("uiRecoveryNotKept")}
      />
      <ErrorBanner error={confirm.error} />
      <Button type="submit" variant="primary" busy={confirm.busy}>
        {t("uiContinue")}
      </Button>
    </Form>
  );
}
