import { useRef, useState } from "preact/hooks";
import { hasCode } from "../../../src/errors.ts";
import type { StoredRecord } from "../../messages/records.ts";
import { t } from "../../platform/text.ts";
import { Banner, ErrorBanner } from "../../ui/banner.tsx";
import { Button } from "../../ui/button.tsx";
import { Form } from "../../ui/form.tsx";
import { toast } from "../../ui/toast.tsx";
import { useAction } from "../../ui/use-action.ts";
import { ConflictDialog } from "./conflict-dialog.tsx";
import { storeDraft, type Draft } from "./draft.ts";
import { EditorFields } from "./editor-fields.tsx";
import { KindChooser } from "./kind-chooser.tsx";
import { revive, saveDraft, type FieldErrors } from "./save.ts";
import { recordKindOf, type Values } from "./values.ts";
import "../item/pane.css";
import "./editor.css";

interface RecordEditorProps {
  /** What it starts from. */
  draft: Draft;
  /** Where every keystroke is kept until the edit is saved or cancelled. */
  draftName: string;
  onDone: (saved?: StoredRecord) => void;
}

export function RecordEditor({ draft: initial, draftName, onDone }: RecordEditorProps) {
  const [draft, setDraft] = useState(initial);
  const latest = useRef(draft);
  const [errors, setErrors] = useState<FieldErrors>({});
  const [newer, setNewer] = useState<StoredRecord | null>(null);
  const [isDraftKept, setDraftKept] = useState(true);
  const [isAttaching, setAttaching] = useState(false);

  function keep(next: Draft): void {
    latest.current = next;
    setDraft(next);
    storeDraft(draftName, next).then(
      () => setDraftKept(true),
      () => setDraftKept(false),
    );
  }

  function change(changes: Partial<Values>): void {
    keep({ ...latest.current, values: { ...latest.current.values, ...changes } });
    setErrors(Object.fromEntries(Object.entries(errors).filter(([name]) => !(name in changes))));
  }

  function changeKind(kind: Values["kind"]): void {
    change({ kind });
    setErrors({});
  }

  async function finish(saved?: StoredRecord): Promise<void> {
    // A draft left behind is only offered again, which is no reason to call a save failed.
    await storeDraft(draftName, null).catch(() => undefined);
    if (saved) toast(t("editorSaved"));
    onDone(saved);
  }

  const save = useAction(async (deleted?: StoredRecord | null) => {
    setErrors({});
    setNewer(null);
    if (deleted) await revive(deleted);
    const outcome = await saveDraft(latest.current);
    if ("errors" in outcome) setErrors(outcome.errors);
    else if ("conflictsWith" in outcome) setNewer(outcome.conflictsWith);
    else await finish(outcome.saved);
  });

  function saveResolved(next: Draft): void {
    keep(next);
    save.run();
  }

  const keepAnyway = (
    <Button small onClick={() => save.run(draft.base)}>
      {t("editorKeepAnyway")}
    </Button>
  );

  return (
    <Form class="editor" onSubmit={save.run}>
      <div class="pane stack editor-stack">
        <h2>{t(`${draft.base ? "kindEdit" : "kindNew"}_${recordKindOf(draft.values.kind)}`)}</h2>
        {!draft.base && <KindChooser kind={draft.values.kind} onValue={changeKind} />}
        <EditorFields values={draft.values} errors={errors} onChange={change} onBusy={setAttaching} />
      </div>
      <div class="pane-footer stack tight">
        {!isDraftKept && <Banner tone="warning">{t("editorDraftNotKept")}</Banner>}
        {hasCode(save.error, "NoSuchLogin") ? (
          <Banner tone="danger" actions={keepAnyway}>
            {t("editorDeletedMeanwhile")}
          </Banner>
        ) : (
          <ErrorBanner error={save.error} />
        )}
        <div class="row end">
          <Button onClick={() => finish()}>{t("uiCancel")}</Button>
          <Button type="submit" variant="primary" busy={save.busy || isAttaching}>
            {t("uiSave")}
          </Button>
        </div>
      </div>
      {newer && (
        <ConflictDialog
          draft={draft}
          current={newer}
          onResolved={saveResolved}
          onClose={() => setNewer(null)}
        />
      )}
    </Form>
  );
}
