import { useEffect } from "preact/hooks";
import { useRequest } from "../../features/requests/use-request.ts";
import { Stage } from "../../features/unlock/stage.tsx";
import { UnlockForm } from "../../features/unlock/unlock-form.tsx";
import { send } from "../../messages/client.ts";
import { t } from "../../platform/text.ts";
import { ErrorBanner } from "../../ui/banner.tsx";
import { mount } from "../../ui/mount.ts";
import "./unlock-window.css";

/** Stands in for the popup while the system asks for a fingerprint, a face or a security key. */
function UnlockWindow() {
  const { value: status, error } = useRequest("vault.status", {}, ["vault"]);
  const isDone = status !== undefined && status.state !== "locked";
  useEffect(() => {
    if (isDone) void send("quickUnlock.closeWindow");
  }, [isDone]);

  return (
    <Stage title={t("vaultLocked")}>
      <ErrorBanner error={error} />
      {status && !isDone && <UnlockForm asksDeviceAtOnce />}
    </Stage>
  );
}

mount(<UnlockWindow />);
