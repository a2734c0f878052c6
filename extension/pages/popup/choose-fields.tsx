import { send } from "../../messages/client.ts";
import { t } from "../../platform/text.ts";
import { Button } from "../../ui/button.tsx";
import { toast, toastError } from "../../ui/toast.tsx";
import type { ActiveTab } from "./active-tab.ts";
import { closePopup } from "./leave.ts";

/** Lets the user point at a site's fields, or take that back. The choice is kept in the site's logins, so it needs one. */
export function ChooseFields({ tab: { id: tabId, own, isTaught } }: { tab: ActiveTab }) {
  if (own.length === 0) return null;
  async function choose(): Promise<void> {
    if (await send("tab.chooseFields", { tabId })) await closePopup();
    else toast(t("pageNotChosen"), { isError: true });
  }
  const forget = () => send("tab.forgetFields", { tabId }).then(() => toast(t("pageFieldsForgotten")));
  return (
    <>
      <Button small variant="link" onClick={() => choose().catch(toastError)}>
        {t("pageChooseFields")}
      </Button>
      {isTaught && (
        <Button small variant="link" onClick={() => forget().catch(toastError)}>
          {t("pageForgetFields")}
        </Button>
      )}
    </>
  );
}
