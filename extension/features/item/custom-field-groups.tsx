import type { CustomField } from "../../../src/record/fields/common.ts";
import { t } from "../../platform/text.ts";
import { DetailRow, SecretRow, TextRow } from "./detail-row.tsx";

function bySection(fields: CustomField[]): [section: string, fields: CustomField[]][] {
  const sections = new Map<string, CustomField[]>([["", []]]);
  for (const field of fields) {
    const section = String(field.section ?? "");
    sections.set(section, [...(sections.get(section) ?? []), field]);
  }
  return [...sections].filter(([, members]) => members.length > 0);
}

const EmptyRow = ({ label }: { label: string }) => (
  <DetailRow label={label}>
    <span class="muted">{t("detailEmptyField")}</span>
  </DetailRow>
);

/** Custom fields under their sections' names, those without a section first. */
export const CustomFieldGroups = ({ fields }: { fields: CustomField[] }) =>
  bySection(fields).map(([section, members]) => (
    <section key={section} class="detail-section">
      {section && (
        <h3 class="truncate" dir="auto">
          {section}
        </h3>
      )}
      <dl class="detail-group">
        {members.map(({ name, value, hidden }) => {
          const FilledRow = hidden ? SecretRow : TextRow;
          const Row = value === "" ? EmptyRow : FilledRow;
          return <Row label={name || t("detailUnnamedField")} value={value} />;
        })}
      </dl>
    </section>
  ));
