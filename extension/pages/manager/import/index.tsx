import { useEffect, useRef } from "preact/hooks";
import { errorText, t } from "../../../platform/text.ts";
import { Banner } from "../../../ui/banner.tsx";
import { Button } from "../../../ui/button.tsx";
import { Progress } from "../../../ui/progress.tsx";
import { Card, Section } from "../../../ui/section.tsx";
import { ColumnsForm } from "./columns-form.tsx";
import { FilePicker, useFileDrop } from "./file-picker.tsx";
import { FileError } from "./file-thread.ts";
import { LastImportNotice } from "./last-import.tsx";
import { PreviewCard } from "./preview.tsx";
import { EncodingForm, PasswordForm } from "./questions.tsx";
import { SourceGuide } from "./source-guide.tsx";
import { useImport } from "./use-import.ts";
import "./import.css";

function Refusal({ error }: { error: unknown }) {
  const row = error instanceof FileError ? error.row : undefined;
  return (
    <Banner tone="danger" title={t("importRefused")}>
      {errorText(error)} {row !== undefined && t("importSeeRow", row)}
    </Banner>
  );
}

export function ImportSection() {
  const { step, setStep, read, commit, restoreFiles, mapColumns, cancel } = useImport();
  const open = (file: File) => read({ file, options: {} });
  const isDragging = useFileDrop(step.name === "working" ? undefined : open);

  // Each step replaces the control that led to it, which would leave the keyboard at the top of the page.
  const area = useRef<HTMLDivElement>(null);
  const shown = useRef(step.name);
  useEffect(() => {
    if (shown.current !== step.name && !area.current?.contains(document.activeElement)) area.current?.focus();
    shown.current = step.name;
  }, [step.name]);

  return (
    <Section title={t("importTitle")} description={t("importDescription")}>
      <div ref={area} class="stack import-step" tabIndex={-1}>
        {step.name === "choose" && (
          <>
            {step.error !== undefined && <Refusal error={step.error} />}
            <LastImportNotice imported={step.imported} />
            <SourceGuide />
            <FilePicker isDragging={isDragging} onFile={open} />
          </>
        )}
        {step.name === "working" && (
          <Card>
            <Progress label={t(step.label)} value={step.fraction} />
            {step.canCancel && (
              <div class="row end">
                <Button onClick={cancel}>{t("uiCancel")}</Button>
              </div>
            )}
          </Card>
        )}
        {step.name === "password" && <PasswordForm {...step} onAnswer={read} onCancel={cancel} />}
        {step.name === "encoding" && <EncodingForm {...step} onAnswer={read} onCancel={cancel} />}
        {step.name === "columns" && <ColumnsForm {...step} onAnswer={read} onCancel={cancel} />}
        {step.name === "preview" && (
          <PreviewCard
            {...step}
            onImport={() => commit(step.preview)}
            onRestoreFiles={() => restoreFiles(step.preview)}
            onColumns={() => mapColumns(step.preview)}
            onEncoding={() => setStep({ name: "encoding", attempt: step.preview })}
            onEntities={(entities) =>
              read({ file: step.preview.file, options: { ...step.preview.options, entities } })
            }
            onCancel={cancel}
          />
        )}
      </div>
    </Section>
  );
}
