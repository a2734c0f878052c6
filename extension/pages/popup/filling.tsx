import { TriangleAlert } from "lucide-preact";
import type { ComponentChildren } from "preact";
import { useState } from "preact/hooks";
import { send } from "../../messages/client.ts";
import type { Arguments } from "../../messages/index.ts";
import type { TabLogin } from "../../messages/tab.ts";
import { t, type TextName } from "../../platform/text.ts";
import { Banner } from "../../ui/banner.tsx";
import { Button, type ButtonProps } from "../../ui/button.tsx";
import { Confirm } from "../../ui/confirm.tsx";
import { withPassword } from "../../features/item/reprompt.tsx";
import { Origin } from "../../features/origin/origin.tsx";
import { Sentence } from "../../ui/sentence.tsx";
import { toast, toastError } from "../../ui/toast.tsx";
import { closePopup } from "./leave.ts";
import { isHeldBack, type ActiveTab } from "./active-tab.ts";

export interface Filling {
  /** Fills a match at once, and after a warning a login that another site, a related frame or a form's action holds back. */
  start: (entry: TabLogin) => void;
  /** Fills a match whose place the user has just been told of. */
  confirm: (entry: TabLogin) => void;
  warning: ComponentChildren;
}

export const canFill = (entry: TabLogin | undefined): entry is TabLogin =>
  entry !== undefined && (entry.match !== null || isHeldBack(entry));

interface WarningProps {
  entry: TabLogin;
  pageOrigin: string;
  onConfirm: () => Promise<void>;
  onClose: () => void;
}

const address = (origin: string) => <Origin origin={origin} wrap />;

export const LoanWarning = ({ entry: { login, frameOrigin } }: { entry: TabLogin }) => (
  <Sentence name="siteListsLoan" parts={[address(login.origin), address(frameOrigin)]} />
);

/** Says where a login would go, when that is not what the address bar shows. */
function Warning({ entry, pageOrigin, ...answers }: WarningProps) {
  const { login, frameOrigin, action, match, isNewFrame, isFirstLoan } = entry;
  const frameWarning = isNewFrame && (
    <p>
      <Sentence
        name="pageNewFrame"
        parts={[address(frameOrigin), address(pageOrigin), address(login.origin)]}
      />
    </p>
  );
  const loanWarning = isFirstLoan && (
    <p>
      <LoanWarning entry={entry} />
    </p>
  );
  if (match) {
    const title = t(isFirstLoan ? "siteListsLoanTitle" : "pageNewFrameTitle");
    return (
      <Confirm title={title} label={t("popupConfirm")} {...answers}>
        {loanWarning}
        {frameWarning}
      </Confirm>
    );
  }
  return (
    <Confirm title={t("popupAnywayTitle")} label={t("popupFillAnyway")} dangerous {...answers}>
      {loanWarning}
      {frameWarning}
      <p>
        <Sentence
          name="popupAnywayExplained"
          parts={[address(action ?? frameOrigin), address(login.formActionOrigin ?? "")]}
        />
      </p>
      <Banner tone="warning">{t("popupAnywayWarning")}</Banner>
    </Confirm>
  );
}

export async function sendFill(
  request: Arguments<"tab.fill">,
  whenNothing: TextName = "popupNothingToFill",
): Promise<void> {
  const { filled } = await withPassword(() => send("tab.fill", request));
  toast(t(filled ? "popupFilled" : whenNothing), { isError: !filled });
  if (filled) await closePopup();
}

/** Fills the document that the entry names, and only as the entry showed it. */
async function fill(
  tab: ActiveTab,
  { login, documentId, frameOrigin, match, action, isFirstLoan }: TabLogin,
): Promise<void> {
  if (tab.withheld.includes(frameOrigin)) return toast(t("pageWithheldFill"), { isError: true });
  const asShown = match ? { shownMatch: match } : { despiteAction: true, shownAction: action };
  await sendFill({ tabId: tab.id, id: login.id, documentId, despiteSite: isFirstLoan, ...asShown });
}

export function useFilling(tab: ActiveTab | null | undefined): Filling {
  const [warnedOf, setWarnedOf] = useState<TabLogin | null>(null);
  function confirm(entry: TabLogin): void {
    if (!entry.match) setWarnedOf(entry);
    else if (tab) fill(tab, entry).catch(toastError);
  }
  return {
    confirm,
    start(entry) {
      if (entry.isNewFrame || entry.isFirstLoan) setWarnedOf(entry);
      else confirm(entry);
    },
    warning: tab && warnedOf && (
      <Warning
        entry={warnedOf}
        pageOrigin={tab.origin}
        onConfirm={() => fill(tab, warnedOf)}
        onClose={() => setWarnedOf(null)}
      />
    ),
  };
}

/** Nothing, for a login that cannot be filled here. */
export function FillButton({
  entry,
  filling,
  ...button
}: ButtonProps & { entry?: TabLogin; filling: Filling }) {
  if (!canFill(entry)) return null;
  const look: ButtonProps = entry.match ? { variant: "primary" } : { icon: TriangleAlert };
  return (
    <Button small {...look} {...button} onClick={() => filling.start(entry)}>
      {t(entry.match && !entry.isFirstLoan ? "popupFill" : "popupFillAsking")}
    </Button>
  );
}
