import { useEffect, useState } from "preact/hooks";
import { SyncError } from "../../../../src/sync/errors.ts";
import { send } from "../../../messages/client.ts";
import type { SyncOverview } from "../../../messages/sync.ts";
import { askConsent, hasConsent } from "../../../platform/data-consent.ts";
import { t } from "../../../platform/text.ts";
import { Banner } from "../../../ui/banner.tsx";
import { Button } from "../../../ui/button.tsx";
import { useAction } from "../../../ui/use-action.ts";

/** The first step of a press that starts sync. */
export async function requireConsent(): Promise<void> {
  if (!(await askConsent("sync"))) throw new SyncError("SyncNotAllowed");
}

/** Asks where sync is on, but the browser holds no consent. */
export function ConsentBanner({ overview }: { overview: SyncOverview }) {
  const [isGiven, setGiven] = useState(true);
  useEffect(() => void hasConsent("sync").then(setGiven), [overview]);
  const allow = useAction(async () => {
    await requireConsent();
    await send("sync.now");
  });
  if (isGiven) return null;
  const button = (
    <Button small onClick={allow.run}>
      {t("syncAllow")}
    </Button>
  );
  return (
    <Banner tone="warning" title={t("syncAllowTitle")} actions={button}>
      {t("syncAllowExplained")}
    </Banner>
  );
}
