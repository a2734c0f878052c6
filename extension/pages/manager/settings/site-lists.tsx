import { send } from "../../../messages/client.ts";
import { useRequest } from "../../../features/requests/use-request.ts";
import { t } from "../../../platform/text.ts";
import { ErrorBanner } from "../../../ui/banner.tsx";
import { Button } from "../../../ui/button.tsx";
import { formatAgo } from "../../../ui/format.ts";
import { Card } from "../../../ui/section.tsx";
import { useAction } from "../../../ui/use-action.ts";

export function SiteListsControls() {
  const { value: status, error } = useRequest("siteLists.status", {}, ["siteLists"]);
  const download = useAction(() => send("siteLists.download", {}));
  const remove = useAction(() => send("siteLists.remove", {}).then(download.clearError));
  const { rules = 0, changeAddresses = 0, sharing = 0 } = status?.counts ?? {};
  return (
    <>
      <ErrorBanner error={error ?? download.error ?? remove.error} />
      {status && (
        <p role="status">
          {t("siteListsStatus", formatAgo(status.downloadedAt), rules, changeAddresses, sharing)}
        </p>
      )}
      <div class="row wrap">
        <Button busy={download.busy} onClick={download.run}>
          {t(status ? "siteListsRefresh" : "siteListsDownload")}
        </Button>
        {status && (
          <Button variant="quiet" busy={remove.busy} onClick={remove.run}>
            {t("siteListsRemove")}
          </Button>
        )}
      </div>
    </>
  );
}

export const SiteListsCard = () => (
  <Card title={t("siteListsTitle")} description={t("siteListsExplained")}>
    <SiteListsControls />
  </Card>
);
