import { FolderOpen, ShieldCheck } from "lucide-preact";
import { useState } from "preact/hooks";
import { DOWNLOADS_FOLDER, SERVER_COPY } from "../../../../../src/backups/names.ts";
import { TroubleBanner } from "../../../../features/backups/trouble-banner.tsx";
import { useLoaded, type Loaded } from "../../../../features/requests/use-request.ts";
import type { BackupOverview } from "../../../../messages/backups.ts";
import { send } from "../../../../messages/client.ts";
import { backupFolder } from "../../../../platform/backup-folder.ts";
import { t } from "../../../../platform/text.ts";
import { ErrorBanner } from "../../../../ui/banner.tsx";
import { Button } from "../../../../ui/button.tsx";
import { Checkbox } from "../../../../ui/checkbox.tsx";
import { formatAgo } from "../../../../ui/format.ts";
import { Card } from "../../../../ui/section.tsx";
import { toastError } from "../../../../ui/toast.tsx";
import { BackupFiles } from "./files.tsx";
import { allowFolderAgain, canChooseFolder, chooseFolder, returnToDownloads } from "./folder.ts";
import { TurnOnDialog } from "./turn-on-dialog.tsx";

const attempt = (action: () => Promise<unknown>) => () => void action().catch(toastError);

function progressText({ isRunning, files: [newest] }: BackupOverview, unsaved: string): string {
  if (isRunning) return t("backupRunning");
  if (!newest) return unsaved || t("backupNoneYet");
  if (newest.isThere === false) return t("backupLastGone");
  const unchecked = newest.isThere === undefined && t("backupUnchecked");
  return [t("backupLast", formatAgo(newest.savedAt)), unsaved, unchecked].filter(Boolean).join(" ");
}

function BackupLocation({ folderName }: { folderName: string | undefined }) {
  return (
    <div class="row wrap">
      <p class="grow">
        {folderName === undefined
          ? t("backupToDownloads", DOWNLOADS_FOLDER)
          : t("backupToFolder", folderName)}
      </p>
      {folderName !== undefined && (
        <Button small variant="quiet" onClick={attempt(returnToDownloads)}>
          {t("backupUseDownloads")}
        </Button>
      )}
      {canChooseFolder() && (
        <Button small icon={FolderOpen} onClick={attempt(chooseFolder)}>
          {t("backupChooseFolder")}
        </Button>
      )}
    </div>
  );
}

function ServerCopy({ copy }: { copy: NonNullable<BackupOverview["copy"]> }) {
  // The box shows its new value at once, though a backup under way makes the change wait.
  const [pending, setPending] = useState<boolean>();
  async function change(isWanted: boolean): Promise<void> {
    setPending(isWanted);
    await send("autoBackup.keepCopy", { isWanted }).catch((error: unknown) => {
      setPending(undefined);
      toastError(error);
    });
  }
  const written = copy.savedAt ? ` ${t("backupCopyWritten", formatAgo(copy.savedAt))}` : "";
  return (
    <Checkbox
      label={t("backupCopy")}
      hint={t("backupCopyHint", SERVER_COPY) + written}
      checked={pending ?? copy.isOn}
      onValue={(isWanted) => void change(isWanted)}
    />
  );
}

interface AutomaticBackupsProps {
  loaded: Loaded<BackupOverview>;
  /** Says how many changes are in no backup, or is empty. */
  unsaved: string;
}

export function AutomaticBackupsCard({ loaded: { value: status, error }, unsaved }: AutomaticBackupsProps) {
  const folder = useLoaded(backupFolder.get, [], ["backup"]).value;
  const [isAsking, setAsking] = useState(false);
  const trouble = status?.trouble?.kind;
  const ask = () => setAsking(true);

  const actions = status?.isOn ? (
    <>
      <Button variant="quiet" onClick={attempt(() => send("autoBackup.turnOff"))}>
        {t("backupTurnOff")}
      </Button>
      <Button
        busy={status.isRunning}
        onClick={trouble === "needsPassword" ? ask : attempt(() => send("autoBackup.now"))}
      >
        {t("backupReminderNow")}
      </Button>
    </>
  ) : (
    <Button variant="primary" icon={ShieldCheck} onClick={ask}>
      {t("backupTurnOn")}
    </Button>
  );
  const remedy =
    trouble === "needsPassword" ? (
      <Button small onClick={ask}>
        {t("backupTypePassword")}
      </Button>
    ) : (
      trouble === "missedFolder" &&
      folder && (
        <Button small onClick={attempt(() => allowFolderAgain(folder.handle))}>
          {t("backupAllowAgain")}
        </Button>
      )
    );

  return (
    <Card title={t("backupTitle")} description={t("backupExplained")} actions={status && actions}>
      <ErrorBanner error={error} />
      {status?.isOn && (
        <>
          <TroubleBanner status={status} actions={remedy} />
          <div class="stack tight">
            <p role="status">{progressText(status, unsaved)}</p>
            <BackupLocation folderName={folder?.handle.name} />
          </div>
          {status.copy && <ServerCopy copy={status.copy} />}
        </>
      )}
      {status?.copy && !status.isOn && <p>{t("backupCopyPossible")}</p>}
      {status && <BackupFiles files={status.files} hasFolder={folder !== undefined} />}
      {isAsking && <TurnOnDialog isResuming={status?.isOn} onClose={() => setAsking(false)} />}
    </Card>
  );
}
