import type { Address, Attachment, Change, CustomField, Rule } from "../../../src/record/fields/common.ts";
import { isExpiredFile } from "../../../src/record/history-size.ts";
import { descriptionOf, type VaultRecord } from "../../../src/record/record.ts";
import { t, type TextName } from "../../platform/text.ts";
import { Button } from "../../ui/button.tsx";
import { formatDate, formatDateTime, formatSize } from "../../ui/format.ts";
import { SecretRow, TextRow } from "./detail-row.tsx";
import { fieldLabel, RULE_LABELS } from "./kind-looks.ts";

const LABELS: Record<string, TextName> = {
  title: "editorTitle",
  origin: "loginSite",
  url: "loginSite",
  rule: "editorRule",
  folder: "loginFolder",
  expires: "itemExpires",
  tags: "historyTag",
  alsoOn: "loginAlsoOn",
  otherAddresses: "loginAlsoOn",
  attachments: "historyAttachment",
};

function labelOf({ field, value }: Change): string {
  if (field === "customFields") return (value as CustomField).name;
  const label = Object.hasOwn(LABELS, field) && LABELS[field];
  return label ? t(label) : fieldLabel(field);
}

const ruleText = (rule: Rule) => (Object.hasOwn(RULE_LABELS, rule) ? t(RULE_LABELS[rule]) : rule);

function textOf({ field, value }: Change): string {
  switch (field) {
    case "customFields":
      return (value as CustomField).value;
    case "attachments":
      return `${(value as Attachment).name} (${formatSize((value as Attachment).size)})`;
    case "otherAddresses":
      return `${(value as Address).url} (${ruleText((value as Address).rule ?? "site")})`;
    case "rule":
      return ruleText(value as Rule);
    case "expires":
      return formatDate(value as number);
    default:
      return String(value);
  }
}

/** Earlier notes are masked too: text is often taken out of them because it was a secret. */
const isSecret = (record: VaultRecord, { field, value }: Change) =>
  field === "notes" ||
  (field === "customFields" && Boolean((value as CustomField).hidden)) ||
  descriptionOf(record).fields.some(({ name, secret }) => secret && name === field);

function whenText({ time, removed, conflict, imported }: Change): string {
  if (!time) return t("detailUnknownDate");
  if (imported) return t("historyImported", formatDateTime(time));
  if (conflict) return t("historyLost", formatDateTime(time));
  return t(removed ? "historyRemoved" : "historyChanged", formatDateTime(time));
}

function whereText({ device }: Change, ownId: string | undefined): string {
  if (!device || ownId === undefined) return "";
  if (device.id === ownId) return t("historyOnThisDevice");
  return device.name ? t("historyOnDevice", device.name) : t("historyOnOtherDevice");
}

interface ChangeRowProps {
  record: VaultRecord;
  change: Change;
  deviceId: string | undefined;
  onRestore: () => void;
}

/** One earlier value: what it was, and when and where it was replaced. */
export function ChangeRow({ record, change, deviceId, onRestore }: ChangeRowProps) {
  const isGone = isExpiredFile(change, Date.now());
  const Row = isSecret(record, change) ? SecretRow : TextRow;
  return (
    <Row
      label={labelOf(change)}
      name={t(change.field === "password" ? "detailEarlierName" : "detailEarlierValueName")}
      value={textOf(change)}
      note={
        <>
          {change.conflict && <span class="tag">{t("historyConflictTag")}</span>} {whenText(change)}{" "}
          {whereText(change, deviceId)}
        </>
      }
      actions={
        isGone ? (
          <span class="muted small">{t("historyFileExpired")}</span>
        ) : (
          <Button small onClick={onRestore}>
            {t("uiRestore")}
          </Button>
        )
      }
    />
  );
}
