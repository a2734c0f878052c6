import { Copy, Download } from "lucide-preact";
import { useState } from "preact/hooks";
import { t } from "../../platform/text.ts";
import { Button } from "../../ui/button.tsx";
import { Checkbox } from "../../ui/checkbox.tsx";
import { copySecret } from "../clipboard/clipboard.ts";
import { download } from "../../ui/download.ts";
import { Form } from "../../ui/form.tsx";
import "./recovery-key.css";

/** Shows a new recovery key, and goes on once the user says that it is kept. */
export function RecoveryKey({ recoveryKey, onDone }: { recoveryKey: string; onDone: () => void }) {
  const [isKept, setKept] = useState(false);
  const [wasAsked, setAsked] = useState(false);
  const saveFile = () =>
    download(
      "keystile-recovery-key.txt",
      new Blob([t("uiRecoveryFile", recoveryKey)], { type: "text/plain" }),
    );

  return (
    <Form onSubmit={() => (isKept ? onDone() : setAsked(true))}>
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
      <Button type="submit" variant="primary">
        {t("uiContinue")}
      </Button>
    </Form>
  );
}
