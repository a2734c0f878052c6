import { send } from "../../messages/client.ts";
import type { Settings } from "../../messages/settings.ts";
import { t, tCount } from "../../platform/text.ts";
import { Banner } from "../../ui/banner.tsx";
import { toastError } from "../../ui/toast.tsx";
import { useLoaded } from "../requests/use-request.ts";

const load = () => Promise.all([send("vault.damage"), send("settings.get")]);
const acknowledge = (changes: Partial<Settings>) => () =>
  send("settings.update", { changes }).catch(toastError);

/** Tells of damage, or else of a loss made good. Both are found by reading, so this asks again when `afterReading` changes. */
export function DamageBanner({ afterReading }: { afterReading?: unknown }) {
  const { value } = useLoaded(load, [afterReading], ["records", "settings"]);
  if (!value) return null;
  const [{ parts, restoredAt }, { acknowledgedDamage, acknowledgedRestoration }] = value;
  if (parts > acknowledgedDamage) {
    return (
      <Banner
        tone="danger"
        title={tCount("vaultDamaged", parts)}
        onDismiss={acknowledge({ acknowledgedDamage: parts })}
      >
        {t("vaultDamagedAdvice")}
      </Banner>
    );
  }
  if (!restoredAt || restoredAt === acknowledgedRestoration) return null;
  return (
    <Banner
      tone="warning"
      title={t("vaultRestored")}
      onDismiss={acknowledge({ acknowledgedRestoration: restoredAt })}
    >
      {t("vaultRestoredAdvice")}
    </Banner>
  );
}
