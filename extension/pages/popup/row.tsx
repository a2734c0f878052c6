import { ExternalLink, KeyRound, UserRound } from "lucide-preact";
import type { LoginSummary } from "../../../src/login/summary.ts";
import type { TabLogin } from "../../messages/tab.ts";
import { LoginLabel, LoginPlaceholder } from "../../features/list/login-label.tsx";
import { canOpen, copyPassword, openSite } from "../../features/item/actions.ts";
import { t } from "../../platform/text.ts";
import { IconButton } from "../../ui/button.tsx";
import { copyText } from "../../features/clipboard/clipboard.ts";
import { toastError } from "../../ui/toast.tsx";
import { canFill, FillButton, type Filling } from "./filling.tsx";
import { closePopup } from "./leave.ts";

export const visit = (origin: string): void => void openSite(origin).then(closePopup).catch(toastError);

interface RowProps {
  /** Missing while the row loads. */
  login?: LoginSummary;
  entry?: TabLogin;
  /** Only the active row's buttons are reached by Tab. */
  isActive: boolean;
  filling: Filling;
  onView: (id: string) => void;
}

export function Row({ login, entry, isActive, filling, onView }: RowProps) {
  if (!login) {
    return (
      <div role="gridcell" class="grow">
        <LoginPlaceholder />
      </div>
    );
  }
  const { id, origin, username } = login;
  const tabIndex = isActive ? 0 : -1;
  const button = { small: true, tabIndex };
  return (
    <>
      <div role="gridcell" class="grow">
        <button type="button" class="login-open" tabIndex={tabIndex} onClick={() => onView(id)}>
          <LoginLabel login={login} />
        </button>
      </div>
      <div role="gridcell" class="row-actions">
        {username && (
          <IconButton
            {...button}
            icon={UserRound}
            label={t("uiCopyNamed", t("loginUsernameName"))}
            onClick={() => copyText(username)}
          />
        )}
        <IconButton
          {...button}
          icon={KeyRound}
          label={t("uiCopyNamed", t("loginPasswordName"))}
          onClick={() => copyPassword(id)}
        />
        <FillButton {...{ entry, filling, tabIndex }} />
        {!canFill(entry) && canOpen(origin) && (
          <IconButton
            {...button}
            icon={ExternalLink}
            label={t("loginOpenSite")}
            onClick={() => visit(origin)}
          />
        )}
      </div>
    </>
  );
}
