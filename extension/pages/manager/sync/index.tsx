import { useState } from "preact/hooks";
import { RecordName } from "../../../features/list/record-label.tsx";
import { send } from "../../../messages/client.ts";
import type { SyncOverview } from "../../../messages/sync.ts";
import { managerUrl } from "../../../platform/addresses.ts";
import { t, tCount } from "../../../platform/text.ts";
import { Banner, ErrorBanner } from "../../../ui/banner.tsx";
import { formatDate } from "../../../ui/format.ts";
import { Card, Section } from "../../../ui/section.tsx";
import { toastError } from "../../../ui/toast.tsx";
import { ConnectForm } from "./connect-form.tsx";
import { ConsentBanner } from "./consent.tsx";
import { FolderCard } from "./folder-card.tsx";
import { StatusCard } from "./status-card.tsx";
import { useOverview } from "../../../features/sync/use-overview.ts";
import "./sync.css";

function Notices({
  overview: { passwordAdoptedAt, setAside, deletedSinceBackup },
}: {
  overview: SyncOverview;
}) {
  if (passwordAdoptedAt === null && setAside + deletedSinceBackup === 0) return null;
  return (
    <Banner
      tone={setAside ? "warning" : "info"}
      onDismiss={() => void send("sync.dismissNotices").catch(toastError)}
    >
      {passwordAdoptedAt !== null && <p>{t("syncPasswordArrived", formatDate(passwordAdoptedAt))}</p>}
      {setAside > 0 && <p>{tCount("syncSetAside", setAside)}</p>}
      {deletedSinceBackup > 0 && (
        <p>
          {tCount("syncDeletedSinceBackup", deletedSinceBackup)} <a href="#trash">{t("syncOpenTrash")}</a>
        </p>
      )}
    </Banner>
  );
}

function HeldBack({ overview: { heldBack } }: { overview: SyncOverview }) {
  if (heldBack.length === 0) return null;
  return (
    <Banner tone="warning" title={tCount("syncHeldBack", heldBack.length)}>
      <p>{t("syncHeldBackAdvice")}</p>
      {heldBack.map((summary) => (
        <p key={summary.id}>
          <a href={managerUrl("logins", summary.id)}>
            <RecordName summary={summary} />
          </a>
        </p>
      ))}
    </Banner>
  );
}

export function SyncSection() {
  const { value: overview, error } = useOverview();
  const [isEditing, setEditing] = useState(false);
  const [tookPassword, setTookPassword] = useState(false);
  const edit = () => setEditing(true);

  function connected(passwordChanged: boolean): void {
    setEditing(false);
    setTookPassword(passwordChanged);
  }

  return (
    <Section title={t("syncTitle")} description={t("syncExplained")}>
      <ErrorBanner error={error} />
      {tookPassword && (
        <Banner tone="success" onDismiss={() => setTookPassword(false)}>
          {t("syncPasswordTaken")}
        </Banner>
      )}
      {overview === null && (
        <Card title={t("syncSetUp")} description={t("syncSetUpExplained")}>
          <ConnectForm onConnected={connected} />
        </Card>
      )}
      {overview && isEditing && (
        <Card title={t("syncFolder")}>
          <ConnectForm saved={overview} onConnected={connected} onCancel={() => setEditing(false)} />
        </Card>
      )}
      {overview && !isEditing && (
        <>
          <Notices overview={overview} />
          <HeldBack overview={overview} />
          <ConsentBanner overview={overview} />
          <StatusCard overview={overview} onEdit={edit} />
          <FolderCard overview={overview} onEdit={edit} />
        </>
      )}
    </Section>
  );
}
