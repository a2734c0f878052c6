import { useState } from "preact/hooks";
import { hasCode } from "../../../../src/errors.ts";
import { errorText, t } from "../../../platform/text.ts";
import { Banner, ErrorBanner } from "../../../ui/banner.tsx";
import { Button } from "../../../ui/button.tsx";
import { Checkbox } from "../../../ui/checkbox.tsx";
import { Dialog } from "../../../ui/dialog.tsx";
import { Form } from "../../../ui/form.tsx";
import { SecretField } from "../../../ui/secret-field.tsx";
import { useAction } from "../../../ui/use-action.ts";
import { useFileThread } from "../import/file-thread.ts";
import { LeftOutNotice } from "./left-out.tsx";
import { saveExport, type ExportKind, type Saved } from "./save.ts";

interface ExportDialogProps {
  kind: ExportKind;
  onSaved: (saved: Saved) => void;
  onClose: () => void;
}

const TITLES = {
  backup: "exportBackupDialog",
  csv: "exportCsvDialog",
  json: "exportJsonDialog",
  exchange: "exportExchangeDialog",
} as const;

export function ExportDialog({ kind, onSaved, onClose }: ExportDialogProps) {
  const thread = useFileThread();
  const [primaryPassword, setPrimaryPassword] = useState("");
  const [withDetails, setWithDetails] = useState(false);
  const [hasOwnPassword, setHasOwnPassword] = useState(false);
  const [ownPassword, setOwnPassword] = useState("");
  const [repeated, setRepeated] = useState("");
  const [wasSubmitted, setWasSubmitted] = useState(false);

  const save = useAction(async () => {
    setWasSubmitted(true);
    if (hasOwnPassword && (!ownPassword || ownPassword !== repeated)) return;
    const backupPassword = hasOwnPassword ? ownPassword : primaryPassword;
    onSaved(await saveExport(thread, { kind, primaryPassword, backupPassword, withDetails }));
  });
  const isPasswordWrong = hasCode(save.error, "WrongPassword") || hasCode(save.error, "EmptyPrimaryPassword");
  const editing = (set: (value: string) => void) => (value: string) => {
    set(value);
    setWasSubmitted(false);
    save.clearError();
  };

  return (
    <Dialog title={t(TITLES[kind])} onClose={onClose}>
      <Form onSubmit={save.run}>
        {kind !== "backup" && (
          <Banner tone="warning" title={t("exportPlainTitle")}>
            {t("exportPlainWarning")}
          </Banner>
        )}
        {(kind === "csv" || kind === "exchange") && <LeftOutNotice kind={kind} withDetails={withDetails} />}
        <SecretField
          autoFocus
          label={t("uiPrimaryPassword")}
          hint={kind === "backup" && !hasOwnPassword && t("exportBackupOpensWith")}
          error={isPasswordWrong && errorText(save.error)}
          value={primaryPassword}
          onValue={editing(setPrimaryPassword)}
        />
        {kind === "csv" && (
          <Checkbox
            label={t("exportDetails")}
            hint={t("exportDetailsHint")}
            checked={withDetails}
            onValue={setWithDetails}
          />
        )}
        {kind === "backup" && (
          <Checkbox label={t("exportOwnPassword")} checked={hasOwnPassword} onValue={setHasOwnPassword} />
        )}
        {hasOwnPassword && (
          <>
            <SecretField
              label={t("exportBackupPassword")}
              error={wasSubmitted && !ownPassword && t("error_EmptyPassword")}
              value={ownPassword}
              onValue={editing(setOwnPassword)}
            />
            <SecretField
              label={t("exportRepeatPassword")}
              error={wasSubmitted && ownPassword !== repeated && t("exportPasswordsDiffer")}
              value={repeated}
              onValue={editing(setRepeated)}
            />
          </>
        )}
        {!isPasswordWrong && <ErrorBanner error={save.error} />}
        <div class="row end">
          <Button onClick={onClose}>{t("uiCancel")}</Button>
          <Button variant="primary" type="submit" busy={save.busy}>
            {t("uiDownload")}
          </Button>
        </div>
      </Form>
    </Dialog>
  );
}
