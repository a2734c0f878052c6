import { send } from "../../messages/client.ts";
import { ErasedBanner } from "../../features/unlock/erased-banner.tsx";
import { FailedScreen } from "../../features/unlock/failed-screen.tsx";
import { LockedScreen } from "../../features/unlock/locked-screen.tsx";
import { Stage } from "../../features/unlock/stage.tsx";
import { t } from "../../platform/text.ts";
import { Button } from "../../ui/button.tsx";
import { Loading } from "../../ui/loading.tsx";
import { useLoaded } from "../../features/requests/use-request.ts";
import { leaveFor } from "./leave.ts";
import { lastUnfinishedId } from "./record-screens.tsx";
import { Unlocked } from "./unlocked.tsx";

const NotSetUp = ({ wasErased }: { wasErased?: boolean }) => (
  <Stage title={t("vaultWelcome")} lead={t("popupNotSetUp")}>
    {wasErased && <ErasedBanner />}
    <Button variant="primary" onClick={() => leaveFor("welcome")}>
      {t("popupSetUp")}
    </Button>
  </Stage>
);

async function loadVault() {
  const [status, unfinishedId] = await Promise.all([
    send("vault.status"),
    lastUnfinishedId().catch(() => undefined),
  ]);
  return { ...status, unfinishedId };
}

export function App() {
  const { value: vault, error, reload } = useLoaded(loadVault, [], ["vault"]);
  if (error) return <FailedScreen error={error} onRetry={reload} />;
  if (!vault) return <Loading />;
  if (vault.state === "absent") return <NotSetUp wasErased={vault.wasErased} />;
  if (vault.state === "locked") return <LockedScreen />;
  return <Unlocked unfinishedId={vault.unfinishedId} />;
}
