import { Undo2 } from "lucide-preact";
import { useState } from "preact/hooks";
import type { LastImport, UndoCounts } from "../../../../src/transfer/apply.ts";
import { withPassword } from "../../../features/item/reprompt.tsx";
import { send } from "../../../messages/client.ts";
import { t, tCount } from "../../../platform/text.ts";
import { Banner, ErrorBanner } from "../../../ui/banner.tsx";
import { Button } from "../../../ui/button.tsx";
import { Confirm } from "../../../ui/confirm.tsx";
import { formatAgo } from "../../../ui/format.ts";
import { useAction } from "../../../ui/use-action.ts";
import { useRequest } from "../../../features/requests/use-request.ts";

/** Undoing asks first when it would remove this many records, or all that the vault has. */
const MANY = 10;

/** What the last import did, and the way back. `imported` is one that has just ended on this page. */
export function LastImportNotice({ imported }: { imported: LastImport | undefined }) {
  const stored = useRequest("import.last", {}, ["records"]).value;
  const [undone, setUndone] = useState<UndoCounts>();
  const [isAsking, setAsking] = useState(false);
  const undoNow = async ({ time }: LastImport) =>
    setUndone(await withPassword(() => send("import.undo", { time })));
  const undo = useAction(async (made: LastImport) => {
    const { all, archived } = await send("records.counts");
    if (made.added >= Math.min(MANY, all + archived)) setAsking(true);
    else await undoNow(made);
  });

  if (undone) {
    return (
      <Banner tone="success" title={t("importUndone")}>
        {t("importUndoneCounts", undone.removed, undone.restored)}{" "}
        {undone.removed > 0 && t("importUndoneTrash")}{" "}
        {undone.kept > 0 && tCount("importUndoneKept", undone.kept)}
      </Banner>
    );
  }
  const last = imported ?? stored;
  if (!last) return null;
  const changes = last.added + last.merged;
  const actions = (
    <>
      {imported && (
        <a class="button secondary compact" href="#logins">
          {t("importViewLogins")}
        </a>
      )}
      {changes > 0 && (
        <Button small icon={Undo2} busy={undo.busy} onClick={() => undo.run(last)}>
          {t("importUndo")}
        </Button>
      )}
    </>
  );
  return (
    <>
      <Banner
        tone={imported ? "success" : "info"}
        title={imported ? tCount("importDone", changes) : t("importLast", formatAgo(last.time))}
        actions={actions}
      >
        {t("importCounts", last.added, last.merged, last.unchanged)} {imported && t("importDeleteFile")}
      </Banner>
      <ErrorBanner error={undo.error} />
      {isAsking && (
        <Confirm
          title={t("importUndoTitle")}
          label={t("importUndo")}
          dangerous
          onConfirm={() => undoNow(last)}
          onClose={() => setAsking(false)}
        >
          <p>{tCount("importUndoWarning", last.added)}</p>
        </Confirm>
      )}
    </>
  );
}
