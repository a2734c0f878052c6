import { WandSparkles } from "lucide-preact";
import { useState } from "preact/hooks";
import { t } from "../../platform/text.ts";
import { Button, IconButton } from "../../ui/button.tsx";
import { Dialog } from "../../ui/dialog.tsx";
import { SecretField } from "../../ui/secret-field.tsx";
import { Select } from "../../ui/select.tsx";
import { TextField } from "../../ui/text-field.tsx";
import type { FormState } from "./form-state.ts";
import { KIND_LABELS } from "./labels.ts";
import { Generator } from "./secret-tools.ts";
import { LOGIN_KINDS, type EditorKind } from "./values.ts";

export function LoginFields({ values: { kind, site }, field, onChange }: FormState) {
  const [isGenerating, setGenerating] = useState(false);

  function takeGenerated(password: string): void {
    onChange({ password });
    setGenerating(false);
  }

  return (
    <>
      <div class="editor-pair">
        <TextField {...field("title")} placeholder={t("editorOptional")} dir="auto" />
        <Select<EditorKind>
          label={t("editorKind")}
          value={kind}
          options={LOGIN_KINDS.map((value) => ({ value, label: t(KIND_LABELS[value]) }))}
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

      {isGenerating && (
        <Dialog
          title={t("editorGenerateTitle")}
          onClose={() => setGenerating(false)}
          actions={<Button onClick={() => setGenerating(false)}>{t("uiClose")}</Button>}
        >
          <Generator site={site} onUse={takeGenerated} />
        </Dialog>
      )}
    </>
  );
}
