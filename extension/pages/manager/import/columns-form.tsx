import { useState } from "preact/hooks";
import type { ColumnRole } from "../../../../src/formats/columns/roles.ts";
import type { ColumnSurvey } from "../../../../src/formats/csv/read.ts";
import { t, type TextName } from "../../../platform/text.ts";
import { Banner } from "../../../ui/banner.tsx";
import { Checkbox } from "../../../ui/checkbox.tsx";
import { Form } from "../../../ui/form.tsx";
import { Card } from "../../../ui/section.tsx";
import { Select } from "../../../ui/select.tsx";
import { QuestionButtons, type QuestionProps } from "./questions.tsx";

const CHOICES = new Map<ColumnRole, TextName>([
  ["address", "importRoleAddress"],
  ["username", "uiUsername"],
  ["password", "uiPassword"],
  ["title", "importRoleTitle"],
  ["notes", "importRoleNotes"],
  ["totp", "importRoleTotp"],
  ["folder", "importRoleFolder"],
  ["tags", "importRoleTags"],
  ["custom", "importRoleCustom"],
  ["ignored", "importRoleIgnored"],
]);
const REPEATABLE: ColumnRole[] = ["address", "custom", "ignored"];
const LONGEST_SAMPLE = 80;

/** A role that was recognised but cannot be chosen, such as a date, stays on offer for its own column. */
function optionsFor(recognised: ColumnRole) {
  const options = Array.from(CHOICES, ([value, name]) => ({ value, label: t(name) }));
  return CHOICES.has(recognised)
    ? options
    : [{ value: recognised, label: t("importRoleRecognised") }, ...options];
}

export function ColumnsForm({
  attempt,
  survey,
  onAnswer,
  onCancel,
}: QuestionProps & { survey: ColumnSurvey }) {
  const [roles, setRoles] = useState(survey.roles);
  const [hasHeader, setHasHeader] = useState(survey.hasHeader);
  const [lacksPassword, setLacksPassword] = useState(false);
  const header = hasHeader ? survey.firstRows[0] : undefined;
  const samples = survey.firstRows.slice(hasHeader ? 1 : 0);

  function choose(column: number, role: ColumnRole): void {
    const freed = roles.map((other) => (other === role && !REPEATABLE.includes(role) ? "custom" : other));
    setRoles(freed.with(column, role));
    setLacksPassword(false);
  }

  function submit(): void {
    if (!roles.includes("password") && !roles.includes("labelledLines")) return setLacksPassword(true);
    onAnswer({ file: attempt.file, options: { ...attempt.options, columns: { roles, hasHeader } } });
  }

  const sampleOf = (column: number) =>
    samples
      .map((cells) => cells[column]?.slice(0, LONGEST_SAMPLE))
      .filter(Boolean)
      .map((cell) => (roles[column] === "password" || roles[column] === "totp" ? "••••••••" : cell))
      .join(" · ");

  return (
    <Card title={t("importColumnsTitle")} description={t("importColumnsDescription")}>
      <Form onSubmit={submit}>
        <Checkbox label={t("importColumnsHeader")} checked={hasHeader} onValue={setHasHeader} />
        <div class="import-columns">
          {roles.map((role, column) => (
            <Select
              key={column}
              label={header?.[column]?.trim().slice(0, LONGEST_SAMPLE) || t("importColumnNumber", column + 1)}
              hint={<div class="truncate">{sampleOf(column) || t("importColumnEmpty")}</div>}
              value={role}
              options={optionsFor(survey.roles[column] ?? role)}
              onValue={(chosen) => choose(column, chosen)}
            />
          ))}
        </div>
        {lacksPassword && <Banner tone="danger">{t("importColumnsNoPassword")}</Banner>}
        <QuestionButtons onCancel={onCancel} />
      </Form>
    </Card>
  );
}
