import { Lock } from "lucide-preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { DamageBanner } from "../../features/unlock/damage-banner.tsx";
import { lockVault } from "../../features/unlock/lock.ts";
import { t } from "../../platform/text.ts";
import { Logo } from "../../ui/logo.tsx";
import { useRequest } from "../../features/requests/use-request.ts";
import { BackupReminder } from "./export/backup-reminder.tsx";
import type { Route } from "./route.ts";
import { LOGINS, SECTION_GROUPS } from "./sections.ts";
import { SyncIndicator } from "../../features/sync/indicator.tsx";

export function Shell({ route }: { route: Route }) {
  const current = SECTION_GROUPS.flat().find(({ name }) => name === route.section) ?? LOGINS;
  const main = useRef<HTMLElement>(null);
  const { value: everything } = useRequest("listing.page", { query: "", sort: "name", offset: 0, limit: 0 }, [
    "logins",
  ]);

  useLayoutEffect(() => {
    document.title = t("managerPageTitle", t(current.label));
    if (!main.current?.contains(document.activeElement)) main.current?.focus();
    return () => void (document.title = t("extensionName"));
  }, [current]);

  return (
    <div class="shell">
      <nav class="side-bar" aria-label={t("managerSections")}>
        <div class="brand">
          <Logo size={28} />
          <span class="nav-label">{t("extensionName")}</span>
        </div>
        {SECTION_GROUPS.map((group) => (
          <div class="nav-group">
            {group.map(({ name, label, icon: Icon }) => (
              <a class="nav-item" href={`#${name}`} aria-current={name === current.name ? "page" : undefined}>
                <Icon />
                <span class="nav-label">{t(label)}</span>
                {name === "logins" && Boolean(everything?.total) && (
                  <span class="nav-count" aria-hidden="true">
                    {everything?.total.toLocaleString()}
                  </span>
                )}
              </a>
            ))}
          </div>
        ))}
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
          <DamageBanner afterReading={Boolean(everything)} />
          {current === LOGINS && <BackupReminder />}
        </div>
        <current.View detail={route.detail} />
      </main>
    </div>
  );
}
