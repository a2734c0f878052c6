import { t } from "../../platform/text.ts";
import { Banner } from "../../ui/banner.tsx";

export const ErasedBanner = () => (
  <Banner tone="danger" title={t("vaultErased")}>
    {t("vaultErasedAdvice")}
  </Banner>
);
