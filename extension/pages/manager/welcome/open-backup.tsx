import { useState } from "preact/hooks";
import { hasCode } from "../../../../src/errors.ts";
import { DOWNLOADS_FOLDER, readBackupName } from "../../../../src/backups/names.ts";
import { errorText, t } from "../../../platform/text.ts";
import { ErrorBanner } from "../../../ui/banner.tsx";
import { Button } from "../../../ui/button.tsx";
import { Field } from "../../../ui/field.tsx";
import { Form } from "../../../ui/form.tsx";
import { formatDate } from "../../../ui/format.ts";
import { SecretField } from "../../../ui/secret-field.tsx";
import { useAction } from "../../../ui/use-action.ts";
import { FileError, type FileThread, type TaskValue } from "../import/file-thread.ts";
import "./open-backup.css";

export interface OpenedBackup extends TaskValue<"read"> {
  password: string;
  isIncomplete: boolean;
}

interface OpenBackupProps {
  thread: FileThread;
  onOpened: (backup: OpenedBackup) => void;
  onCancel: () => void;
}

/** Reads the whole file before any vault is made, so a wrong file or password leaves nothing behind. */
export function OpenBackup({ thread, onOpened, onCancel }: OpenBackupProps) {
  const [file, setFile] = useState<File>();
  const [password, setPassword] = useState("");
  const { passwordSetAt, isIncomplete } = readBackupName(file?.name ?? "");

  const open = useAction(async () => {
    if (!file) throw new FileError("NoBackupChosen");
    const found = await thread.run("read", file, { password }).catch((error: unknown) => {
      throw hasCode(error, "UnclearColumns") ? new FileError("NotABackup") : error;
    });
    if (found.format !== "keystile-backup") throw new FileError("NotABackup");
    if (found.chunks.length === 0) throw new FileError("EmptyBackup");
    onOpened({ ...found, password, isIncomplete });
  });
  const isPasswordWrong = hasCode(open.error, "WrongFilePassword");

  return (
    <Form onSubmit={open.run}>
      <Field label={t("restoreFile")} hint={t("restoreFileHint", DOWNLOADS_FOLDER)}>
        {(control) => (
          <input
            {...control}
            class="backup-file"
            type="file"
            onChange={({ currentTarget }) => {
              setFile(currentTarget.files?.[0]);
              open.clearError();
            }}
          />
        )}
      </Field>
      <SecretField
        label={t("restorePassword")}
        value={password}
        onValue={(typed) => {
          setPassword(typed);
          open.clearError();
        }}
        hint={passwordSetAt ? t("restorePasswordOf", formatDate(passwordSetAt)) : t("restorePasswordHint")}
        error={
          isPasswordWrong &&
          (passwordSetAt ? t("restoreWrongPassword", formatDate(passwordSetAt)) : errorText(open.error))
        }
      />
      {!isPasswordWrong && <ErrorBanner error={open.error} />}
      <div class="row end">
        <Button onClick={onCancel}>{t("uiBack")}</Button>
        <Button type="submit" variant="primary" busy={open.busy}>
          {t("restoreOpen")}
        </Button>
      </div>
    </Form>
  );
}
