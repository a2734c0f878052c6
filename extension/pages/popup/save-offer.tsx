import { useLoaded } from "../../features/requests/use-request.ts";
import type { SaveChoice } from "../../features/save-offer/save-form.tsx";
import { send } from "../../messages/client.ts";
import { t } from "../../platform/text.ts";
import { lazy } from "../../ui/lazy.tsx";
import { toast } from "../../ui/toast.tsx";
import { activeTabId } from "./active-tab.ts";
import "./save-offer.css";

const SaveForm = lazy(async () => (await import("../../features/save-offer/save-form.tsx")).SaveForm);

async function loadOffer() {
  const tabId = await activeTabId;
  if (tabId === undefined) return null;
  const view = await send("tab.saveOffer", { tabId });
  return view && { tabId, view };
}

/** The login that waits to be saved in this tab. An error page, XML or a sandboxed page cannot show the prompt. */
export function SaveOffer() {
  const { value } = useLoaded(loadOffer, [], ["tab", "records"]);
  if (!value) return null;
  const { tabId, view } = value;
  const { offer } = view;

  async function accept(choice: SaveChoice): Promise<void> {
    await send("tab.save", { tabId, offer, ...choice });
    toast(t("pageStored"));
  }

  return (
    <section class="save-offer">
      <SaveForm
        key={offer}
        view={view}
        onAccept={accept}
        onDismiss={(never) => send("tab.dismissSave", { tabId, offer, never })}
      />
    </section>
  );
}
