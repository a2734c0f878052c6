import { send } from "../../client.ts";
import { t, tCount } from "../../text.ts";
import { Banner } from "../../ui/banner.tsx";
import { toastError } from "../../ui/toast.tsx";
import { useLoaded } from "../../ui/use-request.ts";

async function unacknowledgedDamage(): Promise<number> {
  const [{ parts }, { acknowledgedDamage }] = await Promise.all([send("vault.damage"), send("settings.get")]);
  return parts > acknowledgedDamage ? parts : 0;
}

/** Damage is found by reading, so this asks again when `afterReading` changes. */
export function DamageBanner({ afterReading }: { afterReading?: unknown }) {
  const { value: parts } = useLoaded(unacknowledgedDamage, [afterReading], ["logins", "settings"]);
  if (!parts) return null;
  const acknowledge = () =>
    send("settings.update", { changes: { acknowledgedDamage: parts } }).catch(toastError);
  return (
    <Banner tone="danger" title={tCount("vaultDamaged", parts)} onDismiss={acknowledge}>
      {t("vaultDamagedAdvice")}
    </Banner>
  );
}
