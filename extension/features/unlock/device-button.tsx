import { Fingerprint } from "lucide-preact";
import { useEffect, useState } from "preact/hooks";
import browser from "webextension-polyfill";
import type { DeviceCredential } from "../../../src/vault/crypto/quick-unlock.ts";
import { send } from "../../messages/client.ts";
import { t } from "../../platform/text.ts";
import { ErrorBanner } from "../../ui/banner.tsx";
import { Button } from "../../ui/button.tsx";
import { useAction } from "../../ui/use-action.ts";

interface DeviceButtonProps {
  credential: DeviceCredential;
  /** Asks without waiting to be pressed. */
  startsAtOnce?: boolean;
}

/** Unlocks with a fingerprint, a face or a security key. */
export function DeviceButton({ credential, startsAtOnce }: DeviceButtonProps) {
  const [leaving] = useState(() => new AbortController());
  const unlock = useAction(async () => {
    // The toolbar's popup is no tab, and closes when the system's dialog takes the focus.
    if (!(await browser.tabs.getCurrent())) return send("quickUnlock.openWindow").then(() => close());
    const { secretOf } = await import("./authenticator.ts");
    await send("quickUnlock.withDevice", { secret: await secretOf(credential, leaving.signal) });
  });
  useEffect(() => {
    if (startsAtOnce) unlock.run();
    return () => leaving.abort();
  }, []);

  return (
    <>
      <Button icon={Fingerprint} busy={unlock.busy} onClick={unlock.run}>
        {t("quickUseDevice")}
      </Button>
      <ErrorBanner error={unlock.error} />
    </>
  );
}
