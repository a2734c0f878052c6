import { useMemo } from "preact/hooks";
import { ALL_KINDS } from "../../../../src/record/kinds/index.ts";
import type { Outcome } from "../../../../src/transfer/apply.ts";
import type { Entities } from "../../../../src/formats/csv/entities.ts";
import type { ImportFormat } from "../../../../src/formats/drafts/draft.ts";
import { t, tCount } from "../../../platform/text.ts";
import { Banner, ErrorBanner } from "../../../ui/banner.tsx";
import { Button } from "../../../ui/button.tsx";
import { Card } from "../../../ui/section.tsx";
import { EntitiesQuestion } from "./entities-question.tsx";
import { Group, type GroupName, type Line } from "./preview-group.tsx";
import type { Preview } from "./use-import.ts";

interface PreviewProps {
  preview: Preview;
  error?: unknown;
  onImport: () => void;
  onColumns: () => void;
  onEncoding: () => void;
  onEntities: (entities: Entities) => void;
  onRestoreFiles: () => void;
  onCancel: () => void;
}

const PROGRAM_NAMES: Record<string, string> = {
  "1password": "1Password",
  bitwarden: "Bitwarden",
  chrome: "Chrome, Edge",
  dashlane: "Dashlane",
  enpass: "Enpass",
  firefox: "Firefox",
  keepass: "KeePass",
  keepassxc: "KeePassXC",
  keeper: "Keeper",
  keystile: "Keystile",
  lastpass: "LastPass",
  nordpass: "NordPass",
  "password-safe": "Password Safe",
  "proton-pass": "Proton Pass",
  roboform: "RoboForm",
  safari: "Safari",
  zoho: "Zoho Vault",
};

function formatName(format: ImportFormat): string {
  if (format === "keystile-backup") return t("importFormatBackup");
  if (format === "cxf-json") return t("exportExchangeTitle");
  if (format === "otpauth") return t("importFormatCodes");
  const parts = format.split("-");
  const kind = parts.pop()?.toUpperCase() ?? "";
  const program = PROGRAM_NAMES[parts.join("-")];
  return program ? t("importFormat", program, kind) : kind;
}

function groupsOf({ labels, outcomes, repaired, skipped }: Preview): Record<GroupName, Line[]> {
  const withOutcome = (outcome: Outcome): Line[] => labels.filter((_, index) => outcomes[index] === outcome);
  const repairs = new Map<number, Line>();
  for (const { row, name, code } of repaired)
    repairs.set(row, { row, name, reasons: [...(repairs.get(row)?.reasons ?? []), `importRepair${code}`] });
  return {
    New: withOutcome("added"),
    Merged: withOutcome("merged"),
    Unchanged: withOutcome("unchanged"),
    Repaired: [...repairs.values()],
    LeftOut: skipped.map(({ row, name, code }): Line => ({ row, name, reasons: [`importSkip${code}`] })),
  };
}

/** How many of each kind the file holds. */
function KindCounts({ labels }: Pick<Preview, "labels">) {
  const kinds = ALL_KINDS.map(
    (kind) => [kind, labels.filter((label) => label.kind === kind).length] as const,
  );
  const attachments = labels.reduce((sum, label) => sum + label.attachments, 0);
  const counts = [...kinds, ["attachment", attachments] as const].filter(([, count]) => count > 0);
  if (counts.length === 0) return null;
  return (
    <ul class="import-kinds" aria-label={t("importHolds")}>
      {counts.map(([kind, count]) => (
        <li key={kind}>{tCount(`kindCount_${kind}`, count)}</li>
      ))}
    </ul>
  );
}

export function PreviewCard(props: PreviewProps) {
  const { preview, error, onImport, onColumns, onEncoding, onEntities, onRestoreFiles, onCancel } = props;
  const { file, format, isEncodingGuessed, options, escaped } = preview;
  const groups = useMemo(() => groupsOf(preview), [preview]);
  const changes = groups.New.length + groups.Merged.length;
  // Importing any item stores all of the attachments anyway.
  const lacked = changes === 0 ? preview.lackedFiles.length : 0;
  const hasWork = changes + lacked > 0;
  const opened = (["LeftOut", "Repaired"] as const).find((group) => groups[group].length > 0) ?? "New";
  const hasOnlyLogins = preview.labels.every(({ kind }) => kind === "login");
  const isTable = format.endsWith("csv");
  const hasColumns = isTable && format !== "enpass-csv";

  return (
    <Card
      title={t("importPreviewTitle")}
      description={
        <>
          <bdi>{file.name}</bdi> · {formatName(format)}
        </>
      }
    >
      <KindCounts labels={preview.labels} />
      {escaped && <EntitiesQuestion escaped={escaped} chosen={options.entities} onChoose={onEntities} />}
      {isEncodingGuessed && <Banner tone="warning">{t("importEncodingGuessed")}</Banner>}
      {lacked > 0 && <Banner>{tCount("importLackedFiles", lacked)}</Banner>}
      {!hasWork && (
        <Banner>{t(groups.Unchanged.length > 0 ? "importNothingNew" : "importNothingFound")}</Banner>
      )}
      <div class="import-groups">
        {(Object.keys(groups) as GroupName[]).map((group) => (
          <Group key={group} {...{ group, isTable }} lines={groups[group]} startsOpen={group === opened} />
        ))}
      </div>
      <ErrorBanner error={error} />
      <div class="row wrap">
        {hasColumns && (
          <Button variant="quiet" onClick={onColumns}>
            {t("importChangeColumns")}
          </Button>
        )}
        {(isEncodingGuessed || options.encoding) && (
          <Button variant="quiet" onClick={onEncoding}>
            {t("importChangeEncoding")}
          </Button>
        )}
        <span class="grow" />
        <Button onClick={onCancel}>{t(hasWork ? "uiCancel" : "uiClose")}</Button>
        {lacked > 0 && (
          <Button variant="primary" onClick={onRestoreFiles}>
            {tCount("importRestoreFiles", lacked)}
          </Button>
        )}
        {changes > 0 && (
          <Button variant="primary" onClick={onImport}>
            {tCount(hasOnlyLogins ? "importConfirm" : "importConfirmItems", changes)}
          </Button>
        )}
      </div>
    </Card>
  );
}
