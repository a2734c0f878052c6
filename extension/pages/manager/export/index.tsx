import { Download } from "lucide-preact";
import { useState } from "preact/hooks";
import { t, tCount } from "../../../platform/text.ts";
import { Banner } from "../../../ui/banner.tsx";
import { Button } from "../../../ui/button.tsx";
import { formatAgo } from "../../../ui/format.ts";
import { Card, Section } from "../../../ui/section.tsx";
import { useRequest } from "../../../features/requests/use-request.ts";
import { AutomaticBackupsCard } from "./automatic/index.tsx";
import { ExportDialog } from "./export-dialog.tsx";
import { downloadSpreadsheetCopy, type ExportKind, type Saved } from "./save.ts";

function SavedNotice({
  kind,
  fileName,
  records,
  isIncomplete,
  missingAttachments,
  isTooLarge,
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
      {isTooLarge && <Banner tone="warning">{t("exportTooLarge")}</Banner>}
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

export function ExportSection() {
  const status = useRequest("backup.status", {}, ["backup"]).value;
  const [asking, setAsking] = useState<ExportKind>();
  const [saved, setSaved] = useState<Saved>();

  function finish(result: Saved | undefined): void {
    setAsking(undefined);
    if (result) setSaved(result);
  }

  return (
    <Section title={t("exportTitle")} description={t("exportDescription")}>
      {saved && <SavedNotice {...saved} />}
      <AutomaticBackupsCard />
      <Card
        title={t("exportBackupTitle")}
        description={t("exportBackupDescription")}
        actions={
          <Button icon={Download} onClick={() => setAsking("backup")}>
            {t("exportBackup")}
          </Button>
        }
      >
        {status && (
          <p>
            {status.lastBackupAt
              ? t("exportLastBackup", formatAgo(status.lastBackupAt))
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
