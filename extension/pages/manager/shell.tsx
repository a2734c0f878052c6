import { Lock } from "lucide-preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { DamageBanner } from "../../features/unlock/damage-banner.tsx";
import { lockVault } from "../../features/unlock/lock.ts";
import { UnconfirmedKeyBanner } from "../../features/unlock/new-recovery-key.tsx";
import { t } from "../../platform/text.ts";
import { Logo } from "../../ui/logo.tsx";
import { useRequest } from "../../features/requests/use-request.ts";
import { BackupReminder } from "./export/backup-reminder.tsx";
import type { Route } from "./route.ts";
import { RECORDS, SECTIONS } from "./sections.ts";
import { SyncIndicator } from "../../features/sync/indicator.tsx";
import { NavLink, VaultNav } from "./vault-nav.tsx";
import { viewFrom, viewName } from "./views.ts";

export function Shell({ route }: { route: Route }) {
  const current = SECTIONS.find(({ name }) => name === route.section) ?? RECORDS;
  const main = useRef<HTMLElement>(null);
  const { value: counts } = useRequest("records.counts", {}, ["records"]);
  const title = current === RECORDS ? viewName(viewFrom(route.query)) : t(current.label);

  useLayoutEffect(() => {
    if (!main.current?.contains(document.activeElement)) main.current?.focus();
  }, [current]);

  useLayoutEffect(() => {
    document.title = t("managerPageTitle", title);
    return () => {
      document.title = t("extensionName");
    };
  }, [title]);

  return (
    <div class="shell">
      <nav class="side-bar" aria-label={t("managerSections")}>
        <div class="brand">
          <Logo size={28} />
          <span class="nav-label">{t("extensionName")}</span>
        </div>
        <div class="nav-vault">
          <VaultNav counts={counts} current={current === RECORDS ? route.query : null} />
        </div>
        <div class="nav-group nav-tools">
          {SECTIONS.map(({ name, label, icon }) => (
            <NavLink href={`#${name}`} icon={icon} label={t(label)} isCurrent={name === current.name} />
          ))}
        </div>
        <div class="nav-foot">
          <button type="button" class="nav-item" onClick={lockVault}>
            <Lock />
            <span class="nav-label">{t("uiLock")}</span>
          </button>
          <SyncIndicator onOpen={() => location.assign("#sync")} />
        </div>
      </nav>
      <main key={current.name} ref={main} class="shell-main" tabIndex={-1}>
        <div class="notices">
          <DamageBanner afterReading={Boolean(counts)} />
          <UnconfirmedKeyBanner />
          {current === RECORDS && <BackupReminder />}
        </div>
        <current.View detail={route.detail} query={route.query} />
      </main>
    </div>
  );
}
