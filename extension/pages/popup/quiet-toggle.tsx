import { Bell, BellOff } from "lucide-preact";
import { send } from "../../messages/client.ts";
import { t } from "../../platform/text.ts";
import { IconButton } from "../../ui/button.tsx";
import { toast, toastError } from "../../ui/toast.tsx";
import { useRequest } from "../../features/requests/use-request.ts";

export function QuietToggle({ origin }: { origin: string }) {
  const { value: settings } = useRequest("settings.get", {}, ["settings"]);
  const isQuiet = settings?.quietSites.includes(origin) ?? false;

  async function toggle(): Promise<void> {
    const others = (await send("settings.get")).quietSites.filter((site) => site !== origin);
    await send("settings.update", { changes: { quietSites: isQuiet ? others : [...others, origin] } });
    toast(t(isQuiet ? "popupQuietOff" : "popupQuietOn"));
  }

  return (
    <IconButton
      small
      icon={isQuiet ? BellOff : Bell}
      label={t("popupQuiet")}
      aria-pressed={isQuiet}
      onClick={() => toggle().catch(toastError)}
    />
  );
}
