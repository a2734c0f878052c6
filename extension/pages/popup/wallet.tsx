import { Contact, CreditCard } from "lucide-preact";
import { rolesText } from "../../features/checkout/roles-text.ts";
import { Origin } from "../../features/origin/origin.tsx";
import { useRequest } from "../../features/requests/use-request.ts";
import type { WalletOffer } from "../../messages/checkout.ts";
import { send } from "../../messages/client.ts";
import { t } from "../../platform/text.ts";
import { Banner } from "../../ui/banner.tsx";
import { Button } from "../../ui/button.tsx";
import { Sentence } from "../../ui/sentence.tsx";
import { toastError } from "../../ui/toast.tsx";
import { sendFill } from "./filling.tsx";
import { closePopup } from "./leave.ts";
import "./wallet.css";

const nameOf = ({ item }: WalletOffer) => item.title || (item.detail ?? "");

/** The cards and identities that this page has fields for, or the one chosen in its menu that waits to be confirmed. */
export function Wallet({ tabId }: { tabId: number }) {
  const { value: offers = [] } = useRequest("tab.wallet", { tabId }, ["tab", "records"]);
  const fill = ({ item, documentId, roles }: WalletOffer) =>
    sendFill({ tabId, id: item.id, documentId, shownRoles: roles }, "pageWalletNothingFilled").catch(
      toastError,
    );
  const awaited = offers.find(({ isAwaited }) => isAwaited);
  if (awaited) {
    const actions = (
      <>
        <Button small variant="primary" onClick={() => fill(awaited)}>
          {t("popupConfirm")}
        </Button>
        <Button small onClick={() => send("tab.decline", { tabId }).then(closePopup).catch(toastError)}>
          {t("popupNotNow")}
        </Button>
      </>
    );
    return (
      <Banner tone="warning" title={t("pageWalletConfirmTitle")} actions={actions}>
        <Sentence
          name="pageWalletConfirm"
          parts={[<bdi>{nameOf(awaited)}</bdi>, <Origin origin={awaited.origin} wrap />]}
        />{" "}
        {rolesText(awaited.roles)}
      </Banner>
    );
  }
  if (offers.length === 0) return null;
  return (
    <ul class="wallet" aria-label={t("pageWallet")}>
      {offers.map((offer) => (
        <li key={offer.item.id} class="row">
          {offer.item.kind === "card" ? <CreditCard /> : <Contact />}
          <span class="grow">
            <bdi class="truncate">{nameOf(offer)}</bdi>
            <span class="small muted">{rolesText(offer.roles)}</span>
          </span>
          <Button small variant="primary" onClick={() => fill(offer)}>
            {t("popupFill")}
          </Button>
        </li>
      ))}
    </ul>
  );
}
