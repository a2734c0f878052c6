import { Archive, ArchiveRestore, FolderInput, ListChecks, Trash2 } from "lucide-preact";
import { useState } from "preact/hooks";
import { markRecords, setArchived } from "../../../features/item/actions.tsx";
import { t, tCount } from "../../../platform/text.ts";
import { ErrorBanner } from "../../../ui/banner.tsx";
import { Button } from "../../../ui/button.tsx";
import { Dialog } from "../../../ui/dialog.tsx";
import { EmptyState } from "../../../ui/empty-state.tsx";
import { Form } from "../../../ui/form.tsx";
import { TextField } from "../../../ui/text-field.tsx";
import { toast, toastError } from "../../../ui/toast.tsx";
import { useAction } from "../../../ui/use-action.ts";
import type { Selection } from "./use-selection.ts";

function MoveDialog({ ids, onMoved, onClose }: { ids: string[]; onMoved: () => void; onClose: () => void }) {
  const [folder, setFolder] = useState("");
  const move = useAction(async () => {
    await markRecords({ ids, folder: folder.trim() });
    toast(tCount("managerMoved", ids.length));
    onMoved();
    onClose();
  });
  return (
    <Dialog title={t("managerMoveToFolder")} onClose={onClose}>
      <Form onSubmit={move.run}>
        <TextField
          label={t("loginFolder")}
          hint={t("managerFolderHint")}
          maxLength={1000}
          dir="auto"
          value={folder}
          onValue={setFolder}
        />
        <ErrorBanner error={move.error} />
        <div class="row end">
          <Button onClick={onClose}>{t("uiCancel")}</Button>
          <Button type="submit" variant="primary" busy={move.busy}>
            {t("managerMove")}
          </Button>
        </div>
      </Form>
    </Dialog>
  );
}

export function BulkActions({
  selection,
  isArchive,
  onDelete,
}: {
  selection: Selection;
  isArchive: boolean;
  onDelete: (ids: string[]) => void;
}) {
  const [isMoving, setMoving] = useState(false);
  const actions = (
    <>
      <Button icon={FolderInput} onClick={() => setMoving(true)}>
        {t("managerMoveToFolder")}
      </Button>
      <Button
        icon={isArchive ? ArchiveRestore : Archive}
        onClick={() => setArchived([...selection.ids], !isArchive).then(selection.clear, toastError)}
      >
        {t(isArchive ? "itemUnarchive" : "itemArchive")}
      </Button>
      <Button variant="danger" icon={Trash2} onClick={() => onDelete([...selection.ids])}>
        {t("uiDelete")}
      </Button>
      <Button variant="quiet" onClick={selection.clear}>
        {t("managerClearSelection")}
      </Button>
    </>
  );
  return (
    <>
      <EmptyState icon={ListChecks} title={tCount("managerSelected", selection.ids.size)} actions={actions} />
      {isMoving && (
        <MoveDialog ids={[...selection.ids]} onMoved={selection.clear} onClose={() => setMoving(false)} />
      )}
    </>
  );
}
