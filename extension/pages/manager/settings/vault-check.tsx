import { useState } from "preact/hooks";
import { send } from "../../../messages/client.ts";
import { t, tCount } from "../../../platform/text.ts";
import { Banner, ErrorBanner } from "../../../ui/banner.tsx";
import { Button } from "../../../ui/button.tsx";
import { Card } from "../../../ui/section.tsx";
import { useAction } from "../../../ui/use-action.ts";

export function VaultCheckCard() {
  const [damaged, setDamaged] = useState<number>();
  const check = useAction(async () => {
    setDamaged(undefined);
    setDamaged((await send("vault.damage", { readAll: true })).parts);
  });
  const button = (
    <Button busy={check.busy} onClick={check.run}>
      {t("settingsCheck")}
    </Button>
  );
  return (
    <Card title={t("settingsCheckTitle")} description={t("settingsCheckExplained")} actions={button}>
      <ErrorBanner error={check.error} />
      {damaged === 0 && <Banner tone="success">{t("settingsCheckPassed")}</Banner>}
      {damaged !== undefined && damaged > 0 && (
        <Banner tone="danger" title={tCount("vaultDamaged", damaged)}>
          {t("vaultDamagedAdvice")}
        </Banner>
      )}
    </Card>
  );
}
