import { useState } from "preact/hooks";
import { send } from "../../../messages/client.ts";
import type { SyncOverview } from "../../../messages/sync.ts";
import { t } from "../../../platform/text.ts";
import { Button } from "../../../ui/button.tsx";
import { Confirm } from "../../../ui/confirm.tsx";
import { Card } from "../../../ui/section.tsx";

export function FolderCard({ overview, onEdit }: { overview: SyncOverview; onEdit: () => void }) {
  const [isAsking, setAsking] = useState(false);
  return (
    <Card title={t("syncFolder")}>
      <dl class="sync-details">
        <dt>{t("syncAddress")}</dt>
        <dd>
          <bdi dir="ltr">{overview.url}</bdi>
        </dd>
        <dt>{t("syncUsername")}</dt>
        <dd>
          <bdi>{overview.username || t("uiNoUsername")}</bdi>
        </dd>
      </dl>
      <div class="row wrap">
        <Button onClick={onEdit}>{t("syncChange")}</Button>
        <Button onClick={() => setAsking(true)}>{t("syncDisconnectAsk")}</Button>
      </div>
      {isAsking && (
        <Confirm
          title={t("syncDisconnectTitle")}
          label={t("syncDisconnect")}
          onConfirm={() => send("sync.disconnect")}
          onClose={() => setAsking(false)}
        >
          <p>{t("syncDisconnectExplained")}</p>
        </Confirm>
      )}
    </Card>
  );
}
