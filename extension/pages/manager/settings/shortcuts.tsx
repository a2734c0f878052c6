import browser from "webextension-polyfill";
import { t } from "../../../platform/text.ts";
import { Button } from "../../../ui/button.tsx";
import { Card } from "../../../ui/section.tsx";
import { toastError } from "../../../ui/toast.tsx";
import { useLoaded } from "../../../features/requests/use-request.ts";

/** Firefox has a call for it; Chromium lets an extension open its page. */
async function openShortcutSettings(): Promise<void> {
  if ("openShortcutSettings" in browser.commands) await browser.commands.openShortcutSettings();
  else await browser.tabs.create({ url: "chrome://extensions/shortcuts" });
}

export function ShortcutsCard() {
  const { value: commands = [] } = useLoaded(() => browser.commands.getAll(), []);
  const change = (
    <Button onClick={() => openShortcutSettings().catch(toastError)}>{t("settingsChangeShortcuts")}</Button>
  );
  return (
    <Card title={t("settingsShortcuts")} actions={change}>
      <dl class="shortcuts">
        {commands.map(({ name, description, shortcut }) => (
          <div key={name}>
            <dt>{description || t("settingsOpenPopup")}</dt>
            <dd>{shortcut ? <kbd>{shortcut}</kbd> : <span class="muted">{t("settingsNoShortcut")}</span>}</dd>
          </div>
        ))}
      </dl>
    </Card>
  );
}
