import { X } from "lucide-preact";
import { send } from "../../messages/client.ts";
import { t } from "../../platform/text.ts";
import { IconButton } from "../../ui/button.tsx";
import { toastError } from "../../ui/toast.tsx";
import { DetailRow } from "../item/detail-row.tsx";
import { Origin } from "../origin/origin.tsx";
import { useRequest } from "../requests/use-request.ts";

/** Rows for the related addresses where a login is filled without asking again. */
export function ConfirmedSites({ id }: { id: string }) {
  const { value: origins = [] } = useRequest("confirmations.list", { id }, ["tab"]);
  return origins.map((origin) => {
    const label = t("pageRemoveConfirmed", origin.replace("https://", ""));
    const remove = () => send("confirmations.remove", { id, origin }).catch(toastError);
    return (
      <DetailRow
        key={origin}
        label={t("pageConfirmedOn")}
        actions={<IconButton small icon={X} label={label} onClick={remove} />}
      >
        <Origin origin={origin} wrap />
      </DetailRow>
    );
  });
}
