import { useLayoutEffect, useState } from "preact/hooks";
import { send } from "../../../messages/client.ts";
import type { Settings } from "../../../messages/settings.ts";
import { capabilities } from "../../../platform/capabilities.ts";
import { t } from "../../../platform/text.ts";
import { ErrorBanner } from "../../../ui/banner.tsx";
import { Checkbox } from "../../../ui/checkbox.tsx";
import { formatDuration } from "../../../ui/format.ts";
import { Card, Section } from "../../../ui/section.tsx";
import { Select } from "../../../ui/select.tsx";
import { toast, toastError } from "../../../ui/toast.tsx";
import { useRequest } from "../../../features/requests/use-request.ts";
import { BrowserSaving } from "../welcome/browser-saving.tsx";
import { PasskeysCard } from "./passkeys.tsx";
import { PrimaryPasswordCard } from "./primary-password.tsx";
import { QuickUnlockCard } from "./quick-unlock.tsx";
import { ShortcutsCard } from "./shortcuts.tsx";
import { SiteList } from "./site-list.tsx";
import { SiteListsCard } from "./site-lists.tsx";
import { VaultCheckCard } from "./vault-check.tsx";
import "./settings.css";

const LOCK_MINUTES = [1, 5, 15, 30, 60, 240, 1440];
const CLIPBOARD_SECONDS = [10, 30, 60, 120, 300];

/** The usual lengths and the one in force, then 0 for "never". */
function durationOptions(usual: number[], current: number, unitSeconds: number, never: string) {
  const values = [...new Set([...usual, current])].filter(Boolean).sort((a, b) => a - b);
  const options = values.map((value) => ({
    value,
    label: t("settingsAfter", formatDuration(value * unitSeconds)),
  }));
  return [...options, { value: 0, label: never }];
}

function SettingsCards({ stored }: { stored: Settings }) {
  // A control shows its new value at once, and goes back if the write fails.
  const [pending, setPending] = useState<Partial<Settings>>({});
  useLayoutEffect(() => setPending({}), [stored]);
  const settings = { ...stored, ...pending };

  async function change(changes: Partial<Settings>): Promise<void> {
    setPending({ ...pending, ...changes });
    try {
      await send("settings.update", { changes });
      toast(t("editorSaved"));
    } catch (error) {
      setPending({});
      toastError(error);
    }
  }

  return (
    <>
      <Card title={t("settingsLocking")} description={t("settingsLockingExplained")}>
        <div class="settings-pair">
          <Select
            label={t("settingsLockAfter")}
            value={settings.lockAfterMinutes}
            options={durationOptions(LOCK_MINUTES, settings.lockAfterMinutes, 60, t("settingsLockNever"))}
            onValue={(lockAfterMinutes) => change({ lockAfterMinutes })}
          />
          <Select
            label={t("settingsClipboard")}
            value={settings.clearClipboardSeconds}
            options={durationOptions(
              CLIPBOARD_SECONDS,
              settings.clearClipboardSeconds,
              1,
              t("settingsNever"),
            )}
            onValue={(clearClipboardSeconds) => change({ clearClipboardSeconds })}
          />
        </div>
        <Checkbox
          label={t("settingsLockWithScreen")}
          hint={!capabilities.reportsScreenLock && t("settingsLockWithScreenFirefox")}
          checked={settings.lockWithScreen}
          onValue={(lockWithScreen) => change({ lockWithScreen })}
        />
      </Card>
      <QuickUnlockCard />
      <PrimaryPasswordCard />
      <Card title={t("pageSettingsFilling")}>
        <Checkbox
          label={t("pageSettingsNextSteps")}
          hint={t("pageSettingsNextStepsHint")}
          checked={settings.fillNextSteps}
          onValue={(fillNextSteps) => change({ fillNextSteps })}
        />
      </Card>
      <Card title={t("settingsQuiet")} description={t("settingsQuietExplained")}>
        <SiteList
          label={t("settingsQuiet")}
          origins={settings.quietSites}
          onValue={(quietSites) => change({ quietSites })}
        />
      </Card>
      <Card title={t("settingsNeverSave")} description={t("settingsNeverSaveExplained")}>
        <SiteList
          label={t("settingsNeverSave")}
          origins={settings.neverSave}
          onValue={(neverSave) => change({ neverSave })}
        />
      </Card>
      <PasskeysCard settings={settings} onChange={change} />
      <SiteListsCard />
      <ShortcutsCard />
      <Card title={t("welcomeSavingTitle")}>
        <BrowserSaving />
      </Card>
      <VaultCheckCard />
    </>
  );
}

export function SettingsSection() {
  const { value, error } = useRequest("settings.get", {}, ["settings"]);
  return (
    <Section title={t("uiSettings")}>
      <ErrorBanner error={error} />
      {value && <SettingsCards stored={value} />}
    </Section>
  );
}
