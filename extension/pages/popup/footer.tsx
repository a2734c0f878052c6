import { LayoutList, Lock, Settings, WandSparkles } from "lucide-preact";
import { SyncIndicator } from "../../features/sync/indicator.tsx";
import { lockVault } from "../../features/unlock/lock.ts";
import { t } from "../../platform/text.ts";
import { Button, IconButton } from "../../ui/button.tsx";
import { leaveFor } from "./leave.ts";

export const Footer = ({ showsSync, onGenerator }: { showsSync: boolean; onGenerator: () => void }) => (
  <footer class="popup-bar popup-footer">
    <Button small variant="quiet" icon={LayoutList} onClick={() => leaveFor("logins")}>
      {t("popupManager")}
    </Button>
    <Button small variant="quiet" icon={WandSparkles} onClick={onGenerator}>
      {t("uiGenerator")}
    </Button>
    <span class="grow" />
    {showsSync && <SyncIndicator onOpen={() => leaveFor("sync")} />}
    <IconButton small icon={Settings} label={t("uiSettings")} onClick={() => leaveFor("settings")} />
    <Button small variant="quiet" icon={Lock} onClick={lockVault}>
      {t("uiLock")}
    </Button>
  </footer>
);
