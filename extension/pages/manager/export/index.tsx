import { Download } from "lucide-preact";
import { useState } from "preact/hooks";
import { t, tCount } from "../../../platform/text.ts";
import { Banner } from "../../../ui/banner.tsx";
import { Button } from "../../../ui/button.tsx";
import { formatAgo } from "../../../ui/format.ts";
import { Card, Section } from "../../../ui/section.tsx";
import { listNames } from "../../../features/backups/list-names.ts";
import { useBackupStatus } from "../../../features/backups/use-backup-status.ts";
import { useRequest } from "../../../features/requests/use-request.ts";
import { AutomaticBackupsCard } from "./automatic/index.tsx";
import { ExportDialog } from "./export-dialog.tsx";
import { downloadSpreadsheetCopy, type ExportKind, type Saved } from "./save.ts";

function SavedNotice({
  kind,
  fileName,
  records,
  isIncomplete,
  missingAttachments = 0,
  unrestorable = [],
  withPlaceholders = [],
  formulas,
}: Saved) {
  return (
    <>
      <Banner
        tone="success"
        title={tCount(kind === "csv" ? "exportSaved" : "exportSavedItems", records, fileName)}
      >
        {t(kind === "backup" ? "exportKeepBackup" : "exportDeleteAfter")}
      </Banner>
      {isIncomplete && <Banner tone="danger">{t("exportIncomplete")}</Banner>}
      {missingAttachments > 0 && (
        <Banner tone="danger">{tCount("exportMissingAttachments", missingAttachments)}</Banner>
      )}
      {unrestorable.length > 0 && (
        <Banner tone="danger" title={tCount("backupUnrestorable", unrestorable.length)}>
          {t("backupUnrestorableAdvice", listNames(unrestorable))}
        </Banner>
      )}
      {withPlaceholders.length > 0 && (
        <Banner tone="warning" title={tCount("backupPlaceholders", withPlaceholders.length)}>
          {t("backupPlaceholdersAdvice", listNames(withPlaceholders))}
        </Banner>
      )}
      {formulas && (
        <Banner
          tone="warning"
          title={tCount("exportFormulas", formulas.count)}
          actions={
            <Button small icon={Download} onClick={() => downloadSpreadsheetCopy(formulas.copy)}>
              {t("exportSpreadsheetCopy")}
            </Button>
          }
        >
          {t("exportFormulasAdvice")}
        </Banner>
      )}
    </>
  );
}

function useUnsavedText(): string {
  const { value: changes = 0 } = useRequest("backup.changes", {}, ["backup", "records"]);
  if (changes === null) return t("backupSomeUnsaved");
  return changes > 0 ? tCount("backupUnsaved", changes) : "";
}

export function ExportSection() {
  const status = useRequest("backup.status", {}, ["backup"]).value;
  const automatic = useBackupStatus({ keepsChecking: true });
  const unsaved = useUnsavedText();
  const [newest] = automatic.value?.files ?? [];
  const isLastGone = newest?.isThere === false && newest.savedAt === status?.lastBackupAt;
  const [asking, setAsking] = useState<ExportKind>();
  const [saved, setSaved] = useState<Saved>();

  function finish(result: Saved | undefined): void {
    setAsking(undefined);
    if (result) setSaved(result);
  }

  return (
    <Section title={t("exportTitle")} description={t("exportDescription")}>
      {saved && <SavedNotice {...saved} />}
      <AutomaticBackupsCard loaded={automatic} unsaved={unsaved} />
      <Card
        title={t("exportBackupTitle")}
        description={t("exportBackupDescription")}
        actions={
          <Button icon={Download} onClick={() => setAsking("backup")}>
            {t("exportBackup")}
          </Button>
        }
      >
        {status && !isLastGone && (
          <p>
            {status.lastBackupAt
              ? `${t("exportLastBackup", formatAgo(status.lastBackupAt))} ${automatic.value?.isOn ? "" : unsaved}`
              : t("exportNoBackup")}
          </p>
        )}
      </Card>
      <Card
        title={t("exportExchangeTitle")}
        description={t("exportExchangeDescription")}
        actions={
          <Button icon={Download} onClick={() => setAsking("exchange")}>
            {t("exportExchange")}
          </Button>
        }
      />
      <Card
        title={t("exportCsvTitle")}
        description={t("exportCsvDescription")}
        actions={
          <Button icon={Download} onClick={() => setAsking("csv")}>
            {t("exportCsv")}
          </Button>
        }
      />
      <Card
        title={t("exportJsonTitle")}
        description={t("exportJsonDescription")}
        actions={
          <Button icon={Download} onClick={() => setAsking("json")}>
            {t("exportJson")}
          </Button>
        }
      />
      {asking && <ExportDialog kind={asking} onSaved={finish} onClose={() => finish(undefined)} />}
    </Section>
  );
}
