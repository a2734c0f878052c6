import { ChevronRight } from "lucide-preact";
import { useMemo, useState } from "preact/hooks";
import type { Outcome } from "../../../../src/transfer/apply.ts";
import type { ImportFormat } from "../../../../src/transfer/item.ts";
import { t, tCount, type TextName } from "../../../platform/text.ts";
import { Banner, ErrorBanner } from "../../../ui/banner.tsx";
import { Button } from "../../../ui/button.tsx";
import { Card } from "../../../ui/section.tsx";
import { VirtualList } from "../../../ui/virtual-list.tsx";
import type { Preview } from "./use-import.ts";

interface Line {
  row: number;
  name: string;
  username?: string;
  reasons?: TextName[];
}

interface PreviewProps {
  preview: Preview;
  error?: unknown;
  onImport: () => void;
  onColumns: () => void;
  onEncoding: () => void;
  onCancel: () => void;
}

const LINE_HEIGHT = 48;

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
  const parts = format.split("-");
  const kind = parts.pop()?.toUpperCase() ?? "";
  const program = PROGRAM_NAMES[parts.join("-")];
  return program ? t("importFormat", program, kind) : kind;
}

function groupsOf({ labels, outcomes, repaired, skipped }: Preview) {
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

function Group({
  kind,
  lines,
  startsOpen,
}: {
  kind: keyof ReturnType<typeof groupsOf>;
  lines: Line[];
  startsOpen: boolean;
}) {
  const [isOpen, setOpen] = useState(startsOpen);
  const label = t(`importGroup${kind}`, lines.length);
  const heading = (
    <>
      <ChevronRight />
      <strong>{label}</strong> <span class="muted">{t(`importAbout${kind}`)}</span>
    </>
  );
  if (lines.length === 0) return <div class="import-group-heading none">{heading}</div>;

  function renderLine(index: number) {
    const { row, name, username, reasons } = lines[index] as Line;
    const detail = reasons?.map((reason) => t(reason)).join(" ") ?? username;
    return (
      <div class="import-line">
        <span class="muted small">{t("importRow", row)}</span>{" "}
        <div class="grow">
          {name && (
            <div class="truncate">
              <bdi>{name}</bdi>
            </div>
          )}{" "}
          <div class={name ? "truncate muted small" : "truncate"} title={detail}>
            <bdi>{detail}</bdi>
          </div>
        </div>
      </div>
    );
  }
  return (
    <details open={isOpen} onToggle={(event) => setOpen(event.currentTarget.open)}>
      <summary class="import-group-heading">{heading}</summary>
      {isOpen && (
        <VirtualList
          class="import-lines"
          label={label}
          count={lines.length}
          rowHeight={LINE_HEIGHT}
          renderRow={renderLine}
        />
      )}
    </details>
  );
}

export function PreviewCard({ preview, error, onImport, onColumns, onEncoding, onCancel }: PreviewProps) {
  const { file, format, isEncodingGuessed, options } = preview;
  const groups = useMemo(() => groupsOf(preview), [preview]);
  const changes = groups.New.length + groups.Merged.length;
  const opened = groups.LeftOut.length > 0 ? "LeftOut" : "New";
  const hasColumns = format.endsWith("csv") && format !== "enpass-csv";

  return (
    <Card
      title={t("importPreviewTitle")}
      description={
        <>
          <bdi>{file.name}</bdi> · {formatName(format)}
        </>
      }
    >
      {isEncodingGuessed && <Banner tone="warning">{t("importEncodingGuessed")}</Banner>}
      {changes === 0 && (
        <Banner>{t(groups.Unchanged.length > 0 ? "importNothingNew" : "importNothingFound")}</Banner>
      )}
      <div class="import-groups">
        {(Object.keys(groups) as (keyof typeof groups)[]).map((kind) => (
          <Group key={kind} kind={kind} lines={groups[kind]} startsOpen={kind === opened} />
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
        <Button onClick={onCancel}>{t(changes > 0 ? "uiCancel" : "uiClose")}</Button>
        {changes > 0 && (
          <Button variant="primary" onClick={onImport}>
            {tCount("importConfirm", changes)}
          </Button>
        )}
      </div>
    </Card>
  );
}
