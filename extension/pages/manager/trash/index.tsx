import { Trash2, Undo2, X } from "lucide-preact";
import { useState } from "preact/hooks";
import type { TrashedRecord } from "../../../../src/vault/records/trash.ts";
import { withPassword } from "../../../features/item/reprompt.tsx";
import { send } from "../../../messages/client.ts";
import { restoreFromTrash } from "../../../features/item/actions.tsx";
import { RecordLabel } from "../../../features/list/record-label.tsx";
import { t, tCount } from "../../../platform/text.ts";
import { Banner, ErrorBanner } from "../../../ui/banner.tsx";
import { Button, IconButton } from "../../../ui/button.tsx";
import { Confirm } from "../../../ui/confirm.tsx";
import { EmptyState } from "../../../ui/empty-state.tsx";
import { formatAgo } from "../../../ui/format.ts";
import { Loading } from "../../../ui/loading.tsx";
import { Section } from "../../../ui/section.tsx";
import { toastError } from "../../../ui/toast.tsx";
import { useRequest } from "../../../features/requests/use-request.ts";
import { VirtualList } from "../../../ui/virtual-list.tsx";

const idsOf = (logins: TrashedRecord[]) => logins.map(({ id }) => id);

export function TrashSection() {
  const { value: trashed, error, reload } = useRequest("trash.list", {}, ["records"]);
  // By id, so that what another window deletes while the question is open is not erased with them.
  const [erasing, setErasing] = useState<string[]>();
  const erasesPasskey = trashed?.some(({ id, kind }) => kind === "passkey" && erasing?.includes(id));
  const restore = (ids: string[]) => restoreFromTrash(ids).catch(toastError);

  function renderRow(index: number) {
    const login = trashed?.[index];
    if (!login) return null;
    return (
      <>
        <RecordLabel summary={login} />
        <span class="muted small">{formatAgo(login.deletedAt)}</span>
        <Button small icon={Undo2} onClick={() => restore([login.id])}>
          {t("uiRestore")}
        </Button>
        <IconButton small icon={X} label={t("trashErase")} onClick={() => setErasing([login.id])} />
      </>
    );
  }

  const actions = trashed && trashed.length > 0 && (
    <>
      <Button onClick={() => restore(idsOf(trashed))}>{t("trashRestoreAll")}</Button>
      <Button variant="danger" onClick={() => setErasing(idsOf(trashed))}>
        {t("trashEmpty")}
      </Button>
    </>
  );

  return (
    <Section title={t("managerTrash")} description={t("trashExplained")} actions={actions}>
      <ErrorBanner error={error} />
      {!trashed && !error && <Loading />}
      {trashed?.length === 0 && <EmptyState icon={Trash2} title={t("trashIsEmpty")} />}
      {trashed && trashed.length > 0 && (
        <VirtualList
          class="boxed-list"
          label={t("managerTrash")}
          count={trashed.length}
          rowHeight={60}
          renderRow={renderRow}
        />
      )}
      {erasing && (
        <Confirm
          title={tCount("trashEraseTitle", erasing.length)}
          label={t("trashErase")}
          dangerous
          onConfirm={() => withPassword(() => send("trash.empty", { ids: erasing })).then(reload)}
          onClose={() => setErasing(undefined)}
        >
          <p>{t("trashEraseWarning")}</p>
          {erasesPasskey && <Banner tone="warning">{t("trashPasskeyWarning")}</Banner>}
        </Confirm>
      )}
    </Section>
  );
}
