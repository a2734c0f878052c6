import { t } from "../../../platform/text.ts";
import { SiteListsControls } from "../settings/site-lists.tsx";

export const SiteListsOffer = () => (
  <div class="stack tight">
    <h2>{t("siteListsTitle")}</h2>
    <p class="muted">{t("siteListsExplained")}</p>
    <SiteListsControls />
  </div>
);
