import { Undo2 } from "lucide-preact";
import { useState } from "preact/hooks";
import type { LastImport, UndoCounts } from "../../../../src/transfer/apply.ts";
import { send } from "../../../messages/client.ts";
import { t, tCount } from "../../../platform/text.ts";
import { Banner, ErrorBanner } from "../../../ui/banner.tsx";
import { Button } from "../../../ui/button.tsx";
import { formatAgo } from "../../../ui/format.ts";
import { useAction } from "../../../ui/use-action.ts";
import { useRequest } from "../../../features/requests/use-request.ts";

/** What the last import did, and the way back. `imported` is one that has just ended on this page. */
export function LastImportNotice({ imported }: { imported: LastImport | undefined }) {
  const stored = useRequest("import.last", {}, ["records"]).value;
  const [undone, setUndone] = useState<UndoCounts>();
  const undo = useAction(async (time: number) => setUndone(await send("import.undo", { time })));

  if (undone) {
    return (
      <Banner tone="success" title={t("importUndone")}>
        {t("importUndoneCounts", undone.removed, undone.restored)}{" "}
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
        <Button small icon={Undo2} busy={undo.busy} onClick={() => undo.run(last.time)}>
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
    </>
  );
}
