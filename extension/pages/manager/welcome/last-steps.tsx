import { UnconfirmedKeyBanner } from "../../../features/unlock/new-recovery-key.tsx";
import { Stage } from "../../../features/unlock/stage.tsx";
import { t } from "../../../platform/text.ts";
import { Button } from "../../../ui/button.tsx";
import { replaceRoute } from "../route.ts";
import { BackupsOffer } from "./backups-offer.tsx";
import { BrowserSaving } from "./browser-saving.tsx";
import { SiteListsOffer } from "./site-lists-offer.tsx";

export const LastSteps = ({ password }: { password?: string }) => (
  <Stage title={t("welcomeReadyTitle")} lead={t("welcomeReadyLead")}>
    <UnconfirmedKeyBanner />
    <BackupsOffer password={password} />
    <div class="stack tight">
      <h2>{t("welcomeSavingTitle")}</h2>
      <BrowserSaving />
    </div>
    <SiteListsOffer />
    <div class="stack tight">
      <h2>{t("welcomeImportTitle")}</h2>
      <p class="muted">{t("welcomeImportAdvice")}</p>
    </div>
    <div class="row wrap end">
      <Button onClick={() => replaceRoute("import")}>{t("loginImport")}</Button>
      <Button variant="primary" onClick={() => replaceRoute("logins")}>
        {t("welcomeFinish")}
      </Button>
    </div>
  </Stage>
);
