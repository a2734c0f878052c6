import { send } from "../../messages/client.ts";
import type { TabLogin } from "../../messages/tab.ts";
import { t } from "../../platform/text.ts";
import { Banner } from "../../ui/banner.tsx";
import { Button } from "../../ui/button.tsx";
import { Origin } from "../../features/origin/origin.tsx";
import { Sentence } from "../../ui/sentence.tsx";
import { toastError } from "../../ui/toast.tsx";
import { canFill, LoanWarning, type Filling } from "./filling.tsx";
import { closePopup } from "./leave.ts";
import { Wallet } from "./wallet.tsx";
import { SiteAccess } from "./site-access.tsx";
import { isHeldBack, type ActiveTab } from "./active-tab.ts";

const address = (origin: string) => <Origin origin={origin} wrap />;

function Confirmation({ entry, tabId, filling }: { entry: TabLogin; tabId: number; filling: Filling }) {
  const decline = () => send("tab.decline", { tabId }).then(closePopup).catch(toastError);
  const { login, frameOrigin } = entry;
  const actions = (
    <>
      <Button small variant="primary" onClick={() => filling.confirm(entry)}>
        {t("popupConfirm")}
      </Button>
      <Button small onClick={decline}>
        {t("popupNotNow")}
      </Button>
    </>
  );
  const account = <bdi class="truncate inline-name">{login.username || t("uiNoUsername")}</bdi>;
  if (entry.isFirstLoan) {
    return (
      <Banner tone="warning" title={t("siteListsLoanTitle")} actions={actions}>
        <LoanWarning entry={entry} />
      </Banner>
    );
  }
  return (
    <Banner tone="warning" title={t("popupConfirmTitle")} actions={actions}>
      <Sentence
        name={login.reprompt ? "pageConfirmGuarded" : "popupConfirmExplained"}
        parts={[account, address(login.origin), address(frameOrigin)]}
      />
    </Banner>
  );
}

/** What the user should know about this page before filling it. */
export function SiteNotices({ tab, filling }: { tab: ActiveTab; filling: Filling }) {
  const { awaitingConfirmation: awaited, own, origin } = tab;
  const framed = [awaited ?? undefined, ...own].find(
    (entry) => canFill(entry) && entry.frameOrigin !== origin,
  );
  const heldBack = own.find(isHeldBack);
  return (
    <>
      <SiteAccess withheld={tab.withheld} />
      <Wallet tabId={tab.id} />
      {awaited && <Confirmation entry={awaited} tabId={tab.id} filling={filling} />}
      {framed && (
        <Banner>
          <Sentence name="popupFramed" parts={[address(framed.frameOrigin), address(origin)]} />
        </Banner>
      )}
      {heldBack && (
        <Banner tone="warning">
          <Sentence name="popupHeldBack" parts={[address(heldBack.action ?? heldBack.frameOrigin)]} />
        </Banner>
      )}
    </>
  );
}
