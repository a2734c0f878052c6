import { useState } from "preact/hooks";
import { MINIMUM_LENGTH, useNewPassword } from "../../../features/unlock/new-password.tsx";
import { send } from "../../../messages/client.ts";
import { t, tCount } from "../../../platform/text.ts";
import { Banner, ErrorBanner } from "../../../ui/banner.tsx";
import { Button } from "../../../ui/button.tsx";
import { Checkbox } from "../../../ui/checkbox.tsx";
import { Form } from "../../../ui/form.tsx";
import { toast } from "../../../ui/toast.tsx";
import { useAction } from "../../../ui/use-action.ts";
import { useFileThread, type FileThread } from "../import/file-thread.ts";
import { OpenBackup, type OpenedBackup } from "./open-backup.tsx";

interface RestoreProps {
  onRestored: (recoveryKey: string, password: string) => void;
  onCancel: () => void;
}

async function fillVault(thread: FileThread, { chunks, digests }: OpenedBackup): Promise<void> {
  const ticket = crypto.randomUUID();
  for (const digest of digests) await thread.run("stage", digest);
  for (const [index, chunk] of chunks.entries()) await send("import.stage", { ticket, index, chunk });
  await send("import.commit", { ticket, chunks: chunks.length, isRestore: true });
}

interface NewVaultProps extends RestoreProps {
  /** The thread that opened the backup, and that reads its attachments. */
  thread: FileThread;
  backup: OpenedBackup;
}

function NewVault({ thread, backup, onRestored, onCancel }: NewVaultProps) {
  const isLongEnough = [...backup.password].length >= MINIMUM_LENGTH;
  const [keepsPassword, setKeepsPassword] = useState(isLongEnough);
  const chosen = useNewPassword(t("vaultNewPassword"));
  // If filling the vault fails, the next try must find it made and still show its recovery key.
  const [made, setMade] = useState<{ recoveryKey: string; password: string }>();

  const restore = useAction(async () => {
    const password = made?.password ?? (keepsPassword ? backup.password : chosen.take());
    if (password === null) return;
    const { recoveryKey } = made ?? (await send("vault.create", { password }));
    setMade({ recoveryKey, password });
    await fillVault(thread, backup);
    toast(tCount("restoreDone", backup.labels.length));
    onRestored(recoveryKey, password);
  });

  const lacksSome = backup.isIncomplete || backup.skipped.length + backup.repaired.length > 0;
  return (
    <Form onSubmit={restore.run}>
      <Banner tone={lacksSome ? "warning" : "success"} title={tCount("restoreHolds", backup.labels.length)}>
        {lacksSome && t("restoreIncomplete")}
      </Banner>
      {isLongEnough ? (
        <Checkbox
          label={t("restoreKeepPassword")}
          checked={keepsPassword}
          onValue={setKeepsPassword}
          disabled={made !== undefined}
        />
      ) : (
        <p class="muted">{t("restoreShortPassword")}</p>
      )}
      {!keepsPassword && chosen.fields}
      <ErrorBanner error={restore.error} />
      <div class="row end">
        {!made && <Button onClick={onCancel}>{t("uiBack")}</Button>}
        <Button type="submit" variant="primary" busy={restore.busy}>
          {t("restoreSubmit")}
        </Button>
      </div>
    </Form>
  );
}

/** Sets up a new install from a backup. */
export function Restore({ onRestored, onCancel }: RestoreProps) {
  const thread = useFileThread();
  const [backup, setBackup] = useState<OpenedBackup>();
  if (!backup) return <OpenBackup thread={thread} onOpened={setBackup} onCancel={onCancel} />;
  return <NewVault {...{ thread, backup, onRestored }} onCancel={() => setBackup(undefined)} />;
}
