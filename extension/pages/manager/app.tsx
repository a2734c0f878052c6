import { FailedScreen } from "../../features/unlock/failed-screen.tsx";
import { LockedScreen } from "../../features/unlock/locked-screen.tsx";
import { lazy } from "../../ui/lazy.tsx";
import { Loading } from "../../ui/loading.tsx";
import { useRequest } from "../../features/requests/use-request.ts";
import { useRoute } from "./route.ts";
import { Shell } from "./shell.tsx";

const Welcome = lazy(async () => (await import("./welcome/index.tsx")).Welcome);

export function App() {
  const { value: status, error, reload } = useRequest("vault.status", {}, ["vault"]);
  const route = useRoute();
  if (error) return <FailedScreen error={error} onRetry={reload} />;
  if (!status) return <Loading />;
  if (status.state === "absent" || route.section === "welcome") return <Welcome {...status} />;
  return status.state === "locked" ? <LockedScreen /> : <Shell route={route} />;
}
