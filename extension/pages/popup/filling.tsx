import { TriangleAlert } from "lucide-preact";
import type { ComponentChildren } from "preact";
import { useState } from "preact/hooks";
import { send } from "../../messages/client.ts";
import type { TabLogin } from "../../messages/tab.ts";
import { t } from "../../platform/text.ts";
import { Banner } from "../../ui/banner.tsx";
import { Button, type ButtonProps } from "../../ui/button.tsx";
import { Confirm } from "../../ui/confirm.tsx";
import { Origin } from "../../features/origin/origin.tsx";
import { Sentence } from "../../ui/sentence.tsx";
import { toast, toastError } from "../../ui/toast.tsx";
import { closePopup } from "./leave.ts";
import { isHeldBack, type ActiveTab } from "./active-tab.ts";

export interface Filling {
  /** Fills a match at once, and a login held back for its form action after a warning. */
  start: (entry: TabLogin) => void;
  warning: ComponentChildren;
}

export const canFill = (entry: TabLogin | undefined): entry is TabLogin =>
  entry !== undefined && (entry.match !== null || isHeldBack(entry));

export function useFilling(tab: ActiveTab | null | undefined): Filling {
  const [heldBack, setHeldBack] = useState<TabLogin | null>(null);

  async function fill({ login, action }: TabLogin, despiteAction = false): Promise<void> {
    if (!tab) return;
    const { filled } = await send("tab.fill", {
      tabId: tab.id,
      id: login.id,
      ...(despiteAction && { despiteAction, shownAction: action }),
    });
    toast(t(filled ? "popupFilled" : "popupNothingToFill"), { isError: !filled });
    if (filled) await closePopup();
  }

  const warning = heldBack && (
    <Confirm
      title={t("popupAnywayTitle")}
      label={t("popupFillAnyway")}
      dangerous
      onConfirm={() => fill(heldBack, true)}
      onClose={() => setHeldBack(null)}
    >
      <p>
        <Sentence
          name="popupAnywayExplained"
          parts={[
            <Origin origin={heldBack.action ?? heldBack.frameOrigin} wrap />,
            <Origin origin={heldBack.login.formActionOrigin ?? ""} wrap />,
          ]}
        />
      </p>
      <Banner tone="warning">{t("popupAnywayWarning")}</Banner>
    </Confirm>
  );

  return {
    start: (entry) => (entry.match ? void fill(entry).catch(toastError) : setHeldBack(entry)),
    warning,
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
      {t(entry.match ? "popupFill" : "popupFillAsking")}
    </Button>
  );
}
