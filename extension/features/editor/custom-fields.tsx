import { Plus, X } from "lucide-preact";
import { useRef, useState } from "preact/hooks";
import type { CustomField } from "../../../src/login/record.ts";
import { t } from "../../platform/text.ts";
import { Button, IconButton } from "../../ui/button.tsx";
import { Checkbox } from "../../ui/checkbox.tsx";
import { SecretField } from "../../ui/secret-field.tsx";
import { TextArea } from "../../ui/text-area.tsx";
import { TextField } from "../../ui/text-field.tsx";

interface CustomFieldsProps {
  fields: CustomField[];
  onValue: (fields: CustomField[]) => void;
}

export function CustomFields({ fields, onValue }: CustomFieldsProps) {
  const [added, setAdded] = useState(-1);
  const addButton = useRef<HTMLButtonElement>(null);

  function add(): void {
    setAdded(fields.length);
    onValue([...fields, { name: "", value: "" }]);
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
        const value = {
          label: t("editorFieldValue"),
          value: field.value,
          onValue: (text: string) => change({ value: text }),
        };
        return (
          <fieldset key={index} class="editor-group stack tight">
            <legend>{t("editorField", index + 1)}</legend>
            <TextField
              label={t("editorFieldName")}
              value={field.name}
              onValue={(name) => change({ name })}
              dir="auto"
              autoFocus={index === added}
            />
            {field.hidden ? <SecretField {...value} /> : <TextArea {...value} rows={1} />}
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
