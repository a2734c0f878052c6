import { CopyCheck } from "lucide-preact";
import { useState } from "preact/hooks";
import type { LoginSummary } from "../../../../src/record/summary.ts";
import { withPassword } from "../../../features/item/reprompt.tsx";
import { send } from "../../../messages/client.ts";
import { RecordLabel } from "../../../features/list/record-label.tsx";
import { t, tCount } from "../../../platform/text.ts";
import { ErrorBanner } from "../../../ui/banner.tsx";
import { Button } from "../../../ui/button.tsx";
import { Confirm } from "../../../ui/confirm.tsx";
import { EmptyState } from "../../../ui/empty-state.tsx";
import { formatDate } from "../../../ui/format.ts";
import { Loading } from "../../../ui/loading.tsx";
import { Section } from "../../../ui/section.tsx";
import { toast } from "../../../ui/toast.tsx";
import { useRequest } from "../../../features/requests/use-request.ts";
import { VirtualList } from "../../../ui/virtual-list.tsx";

type Group = LoginSummary[];

async function merge(groups: Group[]): Promise<void> {
  await withPassword(() =>
    send("duplicates.merge", { groups: groups.map((group) => group.map(({ id }) => id)) }),
  );
  toast(t("duplicatesMerged"));
}

const Copies = ({ group }: { group: Group }) => (
  <div class="stack">
    {group
      .toSorted((a, b) => b.timePasswordChanged - a.timePasswordChanged)
      .map((login) => (
        <div key={login.id} class="row">
          <RecordLabel summary={login} />
          <span class="muted small">
            {login.timePasswordChanged
              ? t("detailChanged", formatDate(login.timePasswordChanged))
              : t("detailUnknownDate")}
          </span>
        </div>
      ))}
  </div>
);

export function DuplicatesSection() {
  const { value: groups, error } = useRequest("duplicates.find", {}, ["records"]);
  const [merging, setMerging] = useState<Group[]>();

  function renderRow(index: number) {
    const group = groups?.[index];
    if (!group?.[0]) return null;
    return (
      <>
        <RecordLabel summary={group[0]} />
        <span class="muted small">{tCount("duplicatesCopies", group.length)}</span>
        <Button small onClick={() => setMerging([group])}>
          {t("duplicatesReview")}
        </Button>
      </>
    );
  }

  const mergeAll = groups && groups.length > 0 && (
    <Button variant="primary" onClick={() => setMerging(groups)}>
      {t("duplicatesMergeAll")}
    </Button>
  );

  return (
    <Section title={t("managerDuplicates")} description={t("duplicatesExplained")} actions={mergeAll}>
      <ErrorBanner error={error} />
      {!groups && !error && <Loading />}
      {groups?.length === 0 && <EmptyState icon={CopyCheck} title={t("duplicatesNone")} />}
      {groups && groups.length > 0 && (
        <VirtualList
          class="boxed-list"
          label={t("managerDuplicates")}
          count={groups.length}
          rowHeight={60}
          renderRow={renderRow}
        />
      )}
      {merging && (
        <Confirm
          title={tCount("duplicatesMergeTitle", merging.length)}
          label={t("duplicatesMerge")}
          onConfirm={() => merge(merging)}
          onClose={() => setMerging(undefined)}
        >
          {merging.length === 1 && <Copies group={merging.flat()} />}
          <p class="muted">{t("duplicatesRule")}</p>
        </Confirm>
      )}
    </Section>
  );
}
