import { WandSparkles } from "lucide-preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { t } from "../../platform/text.ts";
import { Button, IconButton } from "../../ui/button.tsx";
import { Dialog } from "../../ui/dialog.tsx";
import { SecretField } from "../../ui/secret-field.tsx";
import { Select } from "../../ui/select.tsx";
import { TextArea } from "../../ui/text-area.tsx";
import { TextField } from "../../ui/text-field.tsx";
import { Generator } from "./secret-tools.ts";
import { CustomFields } from "./custom-fields.tsx";
import { FIELD_LABELS, KIND_LABELS } from "./labels.ts";
import type { FieldErrors } from "./save.ts";
import type { LoginKind, ValueName, Values } from "./values.ts";
import "../../ui/disclosure.css";

interface EditorFieldsProps {
  values: Values;
  errors: FieldErrors;
  onChange: (changes: Partial<Values>) => void;
}

const KINDS = Object.keys(KIND_LABELS) as LoginKind[];

export function EditorFields({ values, errors, onChange }: EditorFieldsProps) {
  const { kind, totp, folder, alsoOn, customFields } = values;
  const [isGenerating, setGenerating] = useState(false);
  const [showsMore, setShowsMore] = useState(Boolean(totp || folder || alsoOn || customFields.length));
  // Only as the editor opens: a field that comes back with a change of kind must not take the focus.
  const firstField = useRef<ValueName | null>(kind === "noSite" || values.site ? "username" : "site");
  useLayoutEffect(() => void (firstField.current = null), []);
  const hasErrorInMore = Boolean(errors.totp ?? errors.folder ?? errors.alsoOn ?? errors.action);

  const field = (name: Exclude<ValueName, "kind" | "customFields">) => ({
    label: t(FIELD_LABELS[name]),
    value: values[name],
    error: errors[name],
    autoFocus: firstField.current === name,
    onValue: (value: string) => onChange({ [name]: value }),
  });

  function takeGenerated(password: string): void {
    onChange({ password });
    setGenerating(false);
  }

  return (
    <>
      <div class="editor-pair">
        <TextField {...field("title")} placeholder={t("editorOptional")} dir="auto" />
        <Select
          label={t("editorKind")}
          value={kind}
          options={KINDS.map((value) => ({ value, label: t(KIND_LABELS[value]) }))}
          onValue={(value) => onChange({ kind: value })}
        />
      </div>
      {kind !== "noSite" && <TextField {...field("site")} placeholder="example.com" inputMode="url" />}
      {kind === "httpAuth" && (
        <TextField
          {...field("realm")}
          placeholder={t("loginAnyRealm")}
          hint={t("editorRealmHint")}
          dir="auto"
        />
      )}
      <TextField {...field("username")} dir="auto" />
      <SecretField {...field("password")}>
        <IconButton
          small
          icon={WandSparkles}
          label={t("editorGenerate")}
          onClick={() => setGenerating(true)}
        />
      </SecretField>
      <TextArea {...field("notes")} rows={2} />

      <details
        class="disclosure"
        open={showsMore || hasErrorInMore}
        onToggle={(event) => setShowsMore(event.currentTarget.open)}
      >
        <summary>{t("editorMore")}</summary>
        <div class="stack editor-stack">
          <SecretField {...field("totp")} hint={t("editorTotpHint")} />
          <TextField {...field("folder")} dir="auto" />
          {kind !== "noSite" && <TextArea {...field("alsoOn")} rows={2} hint={t("editorAlsoOnHint")} />}
          {kind === "form" && (
            <TextField {...field("action")} placeholder={t("loginAnyAction")} hint={t("editorActionHint")} />
          )}
          <CustomFields fields={customFields} onValue={(fields) => onChange({ customFields: fields })} />
        </div>
      </details>

      {isGenerating && (
        <Dialog
          title={t("editorGenerateTitle")}
          onClose={() => setGenerating(false)}
          actions={<Button onClick={() => setGenerating(false)}>{t("uiClose")}</Button>}
        >
          <Generator onUse={takeGenerated} />
        </Dialog>
      )}
    </>
  );
}
