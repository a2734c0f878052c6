import { Copy, ExternalLink, KeyRound, UserRound, type LucideIcon } from "lucide-preact";
import type { Kind } from "../../../src/record/record.ts";
import type { Summary } from "../../../src/record/summary.ts";
import type { TabLogin } from "../../messages/tab.ts";
import { RecordLabel, RecordPlaceholder } from "../../features/list/record-label.tsx";
import { canOpen, copyField, openSite } from "../../features/item/actions.tsx";
import { t, type TextName } from "../../platform/text.ts";
import { IconButton } from "../../ui/button.tsx";
import { copyText } from "../../features/clipboard/clipboard.ts";
import { toastError } from "../../ui/toast.tsx";
import { canFill, FillButton, type Filling } from "./filling.tsx";
import { closePopup } from "./leave.ts";

/** Opens the record's sign-in address. */
export const visit = ({ url, origin }: Summary): void =>
  void openSite(url ?? origin)
    .then(closePopup)
    .catch(toastError);

/** The secret that a row's button copies. */
const MAIN_SECRETS: Partial<
  Record<Kind, { field: Parameters<typeof copyField>[1]; name: TextName; icon: LucideIcon }>
> = {
  login: { field: "password", name: "loginPasswordName", icon: KeyRound },
  card: { field: "number", name: "itemNumberName", icon: Copy },
  note: { field: "notes", name: "itemNoteName", icon: Copy },
};

interface RowProps {
  /** Missing while the row loads. */
  login?: Summary;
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
        <RecordPlaceholder />
      </div>
    );
  }
  const { id, origin, username } = login;
  const secret = MAIN_SECRETS[login.kind ?? "login"];
  const tabIndex = isActive ? 0 : -1;
  const button = { small: true, tabIndex };
  return (
    <>
      <div role="gridcell" class="grow">
        <button type="button" class="record-open" tabIndex={tabIndex} onClick={() => onView(id)}>
          <RecordLabel summary={login} />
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
        {secret && (
          <IconButton
            {...button}
            icon={secret.icon}
            label={t("uiCopyNamed", t(secret.name))}
            onClick={() => copyField(id, secret.field)}
          />
        )}
        <FillButton {...{ entry, filling, tabIndex }} />
        {!canFill(entry) && canOpen(origin) && (
          <IconButton
            {...button}
            icon={ExternalLink}
            label={t("loginOpenSite")}
            onClick={() => visit(login)}
          />
        )}
      </div>
    </>
  );
}
