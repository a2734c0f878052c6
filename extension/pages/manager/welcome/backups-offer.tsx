import { ShieldCheck } from "lucide-preact";
import { useState } from "preact/hooks";
import { DOWNLOADS_FOLDER } from "../../../../src/backups/names.ts";
import { useRequest } from "../../../features/requests/use-request.ts";
import { send } from "../../../messages/client.ts";
import { t } from "../../../platform/text.ts";
import { Banner, ErrorBanner } from "../../../ui/banner.tsx";
import { Button } from "../../../ui/button.tsx";
import { useAction } from "../../../ui/use-action.ts";
import { TurnOnDialog } from "../export/automatic/turn-on-dialog.tsx";

/** `password` spares asking for the one that was chosen a moment ago. */
export function BackupsOffer({ password }: { password?: string }) {
  const status = useRequest("autoBackup.status", {}, ["backup"]).value;
  const [isAsking, setAsking] = useState(false);
  const turnOn = useAction(async () =>
    password ? send("autoBackup.turnOn", { password }) : setAsking(true),
  );

  return (
    <div class="stack tight">
      <h2>{t("backupOfferTitle")}</h2>
      {status?.isOn ? (
        <Banner tone="success" title={t("backupOfferOn")}>
          {t("backupOfferWhere", DOWNLOADS_FOLDER)}
        </Banner>
      ) : (
        <>
          <p class="muted">{t("backupOfferWhy")}</p>
          <ErrorBanner error={turnOn.error} />
          <div class="row">
            <Button variant="primary" icon={ShieldCheck} busy={turnOn.busy} onClick={turnOn.run}>
              {t("backupOfferAccept")}
            </Button>
          </div>
        </>
      )}
      {isAsking && <TurnOnDialog onClose={() => setAsking(false)} />}
    </div>
  );
}
