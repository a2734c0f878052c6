import type { ComponentChildren } from "preact";
import { t } from "../platform/text.ts";
import { ErrorBanner } from "./banner.tsx";
import { Button } from "./button.tsx";
import { Dialog } from "./dialog.tsx";
import { useAction } from "./use-action.ts";

interface ConfirmProps {
  title: string;
  /** The button that goes ahead. */
  label: string;
  dangerous?: boolean;
  /** The dialog closes when this resolves, and shows the error when it does not. */
  onConfirm: () => Promise<unknown>;
  onClose: () => void;
  children: ComponentChildren;
}

/** Asks before doing something. Cancel has the focus, so a second Enter does no harm. */
export function Confirm({ title, label, dangerous, onConfirm, onClose, children }: ConfirmProps) {
  const confirm = useAction(() => onConfirm().then(onClose));
  const actions = (
    <>
      <Button autofocus onClick={onClose}>
        {t("uiCancel")}
      </Button>
      <Button variant={dangerous ? "danger" : "primary"} busy={confirm.busy} onClick={confirm.run}>
        {label}
      </Button>
    </>
  );
  return (
    <Dialog {...{ title, onClose, actions }}>
      {children}
      <ErrorBanner error={confirm.error} />
    </Dialog>
  );
}
