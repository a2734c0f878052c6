import type { Settings } from "../../../messages/settings.ts";
import { t } from "../../../platform/text.ts";
import { Checkbox } from "../../../ui/checkbox.tsx";
import { Card } from "../../../ui/section.tsx";
import { SiteList } from "./site-list.tsx";

interface PasskeysCardProps {
  settings: Settings;
  onChange: (changes: Partial<Settings>) => Promise<void>;
}

export const PasskeysCard = ({ settings, onChange }: PasskeysCardProps) => (
  <Card title={t("settingsPasskeys")}>
    <Checkbox
      label={t("settingsOfferPasskeys")}
      hint={t("settingsOfferPasskeysHint")}
      checked={settings.offerPasskeys}
      onValue={(offerPasskeys) => onChange({ offerPasskeys })}
    />
    {settings.offerPasskeys && (
      <>
        <Checkbox
          label={t("settingsPasskeysNeedPassword")}
          hint={t("settingsPasskeysNeedPasswordHint")}
          checked={settings.passkeysNeedPassword}
          onValue={(passkeysNeedPassword) => onChange({ passkeysNeedPassword })}
        />
        <p class="muted">{t("settingsNoPasskeySites")}</p>
        <SiteList
          label={t("settingsNoPasskeySites")}
          origins={settings.noPasskeySites}
          onValue={(noPasskeySites) => onChange({ noPasskeySites })}
        />
      </>
    )}
  </Card>
);
