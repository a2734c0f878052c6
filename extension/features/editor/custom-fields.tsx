import { Plus, X } from "lucide-preact";
import { useRef, useState } from "preact/hooks";
import type { CustomField } from "../../../src/record/fields/common.ts";
import { t } from "../../platform/text.ts";
import { Button, IconButton } from "../../ui/button.tsx";
import { Checkbox } from "../../ui/checkbox.tsx";
import { SecretField } from "../../ui/secret-field.tsx";
import { RevealButton } from "../../ui/secret-text.tsx";
import { TextArea } from "../../ui/text-area.tsx";
import { TextField } from "../../ui/text-field.tsx";

/** A secret of several lines, such as an SSH key, needs a text area: a password field would join its lines. */
function Value({
  field: { value, hidden },
  onValue,
}: {
  field: CustomField;
  onValue: (value: string) => void;
}) {
  const [revealed, setRevealed] = useState(false);
  const props = { label: t("editorFieldValue"), value, onValue };

  function keepPastedLines(event: ClipboardEvent): void {
    const pasted = event.clipboardData?.getData("text/plain") ?? "";
    if (!pasted.trim().includes("\n")) return;
    event.preventDefault();
    onValue(pasted);
  }

  if (!hidden) return <TextArea {...props} rows={1} />;
  if (!value.includes("\n")) return <SecretField {...props} onPaste={keepPastedLines} />;
  return (
    <div class="editor-secret-lines" data-masked={!revealed}>
      <TextArea {...props} />
      <RevealButton name={t("editorFieldValue")} revealed={revealed} onValue={setRevealed} />
    </div>
  );
}

interface CustomFieldsProps {
  fields: CustomField[];
  onValue: (fields: CustomField[]) => void;
}

export function CustomFields({ fields, onValue }: CustomFieldsProps) {
  const [added, setAdded] = useState(-1);
  const addButton = useRef<HTMLButtonElement>(null);

  function add(): void {
    setAdded(fields.length);
    onValue([...fields, { name: "", value: "", section: fields.at(-1)?.section }]);
  }

  function remove(index: number): void {
    addButton.current?.focus();
    onValue(fields.toSpliced(index, 1));
  }

  return (
    <div class="stack tight">
      {fields.map((field, index) => {
        const change = (changes: Partial<CustomField>) =>
          onValue(fields.with(index, { ...field, ...changes }));
        return (
          <fieldset key={index} class="editor-group stack tight">
            <legend>{t("editorField", index + 1)}</legend>
            <div class="editor-pair">
              <TextField
                label={t("editorFieldName")}
                value={field.name}
                onValue={(name) => change({ name })}
                dir="auto"
                autoFocus={index === added}
              />
              <TextField
                label={t("editorFieldSection")}
                value={field.section ?? ""}
                onValue={(section) => change({ section: section || undefined })}
                placeholder={t("editorOptional")}
                dir="auto"
              />
            </div>
            <Value field={field} onValue={(value) => change({ value })} />
            <div class="row">
              <div class="grow">
                <Checkbox
                  label={t("editorFieldHidden")}
                  checked={Boolean(field.hidden)}
                  onValue={(hidden) => change({ hidden })}
                />
              </div>
              <IconButton small icon={X} label={t("editorRemoveField")} onClick={() => remove(index)} />
            </div>
          </fieldset>
        );
      })}
      <div>
        <Button ref={addButton} small icon={Plus} onClick={add}>
          {t("editorNewField")}
        </Button>
      </div>
    </div>
  );
}
