import { FailedScreen } from "../screens/vault/failed-screen.tsx";
import { LockedScreen } from "../screens/vault/locked-screen.tsx";
import { Stage } from "../screens/vault/stage.tsx";
import { t } from "../text.ts";
import { Button } from "../ui/button.tsx";
import { Loading } from "../ui/loading.tsx";
import { leaveFor } from "./leave.ts";
import { usePopupState } from "./state.ts";
import { Unlocked } from "./unlocked.tsx";

const NotSetUp = () => (
  <Stage title={t("vaultWelcome")} lead={t("popupNotSetUp")}>
    <Button variant="primary" onClick={() => leaveFor("welcome")}>
      {t("popupSetUp")}
    </Button>
  </Stage>
);

export function App() {
  const { value: state, error, reload } = usePopupState();
  if (error) return <FailedScreen error={error} onRetry={reload} />;
  if (!state) return <Loading />;
  if (state === "absent") return <NotSetUp />;
  if (state === "locked") return <LockedScreen />;
  return <Unlocked {...state} reload={reload} />;
}
