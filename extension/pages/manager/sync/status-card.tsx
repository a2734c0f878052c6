import { RefreshCw } from "lucide-preact";
import { useState } from "preact/hooks";
import { KeystileError } from "../../../../src/errors.ts";
import { send } from "../../../messages/client.ts";
import type { SyncOverview, SyncProblem } from "../../../messages/sync.ts";
import { errorText, t } from "../../../platform/text.ts";
import { Banner } from "../../../ui/banner.tsx";
import { Button } from "../../../ui/button.tsx";
import { Confirm } from "../../../ui/confirm.tsx";
import { formatAgo } from "../../../ui/format.ts";
import { Card } from "../../../ui/section.tsx";
import { useAction } from "../../../ui/use-action.ts";

/** Problems that only new details can solve. */
const NEEDS_DETAILS = [
  "SyncLoginRefused",
  "SyncKeyChanged",
  "SyncRedirected",
  "SyncNotWebDav",
  "SyncForbidden",
  "SyncUnknownSignIn",
];

function Problem({ problem: { code, isRepairable }, onEdit }: { problem: SyncProblem; onEdit: () => void }) {
  const [isAsking, setAsking] = useState(false);
  const action = isRepairable ? (
    <Button small onClick={() => setAsking(true)}>
      {t("syncRepair")}
    </Button>
  ) : (
    NEEDS_DETAILS.includes(code) && (
      <Button small onClick={onEdit}>
        {t("syncReconnect")}
      </Button>
    )
  );
  return (
    <>
      <Banner tone={action ? "danger" : "warning"} actions={action}>
        {errorText(new KeystileError(code, t("error_Unexpected")))}
      </Banner>
      {isAsking && (
        <Confirm
          title={t("syncRepairTitle")}
          label={t("syncRepairConfirm")}
          onConfirm={() => send("sync.repair")}
          onClose={() => setAsking(false)}
        >
          <p>{t("syncRepairExplained")}</p>
        </Confirm>
      )}
    </>
  );
}

export function StatusCard({ overview, onEdit }: { overview: SyncOverview; onEdit: () => void }) {
  const { problem, lastSyncAt, isSyncing, hasOtherDevices } = overview;
  // Its failure comes back as the overview's problem.
  const syncNow = useAction(() => send("sync.now"));
  const button = (
    <Button variant="primary" icon={RefreshCw} busy={syncNow.busy || isSyncing} onClick={syncNow.run}>
      {t("syncNow")}
    </Button>
  );
  const lastSync =
    lastSyncAt === null ? t("syncNever") : t(problem ? "syncLastGood" : "syncLast", formatAgo(lastSyncAt));
  return (
    <Card
      title={t(problem ? "syncStopped" : "syncOn")}
      description={<span role="status">{isSyncing ? t("syncRunning") : lastSync}</span>}
      actions={button}
    >
      {problem && problem.code !== "SyncNotAllowed" && <Problem problem={problem} onEdit={onEdit} />}
      {!problem && !hasOtherDevices && <Banner>{t("syncOnlyDevice")}</Banner>}
    </Card>
  );
}
