import { useLoaded } from "../../features/requests/use-request.ts";
import type { SaveChoice } from "../../features/save-offer/save-form.tsx";
import { withPassword } from "../../features/item/reprompt.tsx";
import { send } from "../../messages/client.ts";
import { t } from "../../platform/text.ts";
import { lazy } from "../../ui/lazy.tsx";
import { toast } from "../../ui/toast.tsx";
import { activeTabId } from "./active-tab.ts";
import "./save-offer.css";

const SaveForm = lazy(async () => (await import("../../features/save-offer/save-form.tsx")).SaveForm);

async function loadOffers() {
  const tabId = await activeTabId;
  return tabId === undefined ? null : { tabId, views: await send("tab.saveOffers", { tabId }) };
}

const loadFolders = async () => (await send("records.counts", {})).folders.map(([path]) => path);

/** What waits to be saved in this tab. The prompt shows one at a time, and only on its own site. */
export function SaveOffers() {
  const { value } = useLoaded(loadOffers, [], ["tab", "records"]);
  if (!value) return null;
  const { tabId, views } = value;

  async function accept(offer: string, choice: SaveChoice): Promise<void> {
    await withPassword(() => send("tab.save", { tabId, offer, ...choice }));
    toast(t("pageStored"));
  }

  return views.map((view) => (
    <section key={view.offer} class="save-offer">
      <SaveForm
        view={view}
        onAccept={(choice) => accept(view.offer, choice)}
        onDismiss={(never) => send("tab.dismissSave", { tabId, offer: view.offer, never })}
        onPostpone={() => close()}
        loadFolders={loadFolders}
      />
    </section>
  ));
}
