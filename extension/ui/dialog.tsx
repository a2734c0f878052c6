import type { ComponentChildren } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { useId } from "./use-id.ts";
import "./dialog.css";

interface DialogProps {
  title: string;
  /** Escape was pressed. The dialog is open for as long as it is drawn. */
  onClose: () => void;
  children?: ComponentChildren;
  /** Buttons, the main one last. */
  actions?: ComponentChildren;
}

export function Dialog({ title, onClose, children, actions }: DialogProps) {
  const titleId = useId();
  const dialog = useRef<HTMLDialogElement>(null);

  useLayoutEffect(() => {
    const element = dialog.current;
    element?.showModal();
    // Closing gives the focus back to where it was; removal alone would not.
    return () => element?.close();
  }, []);

  function askToClose(event: Event): void {
    event.preventDefault();
    onClose();
  }

  return (
    <dialog
      ref={dialog}
      class="dialog"
      aria-labelledby={titleId}
      onKeyDown={(event) => {
        event.stopPropagation();
        // Left to the browser, Escape would close the whole popup.
        if (event.key === "Escape") askToClose(event);
      }}
      onCancel={(event) => event.target === dialog.current && askToClose(event)}
    >
      <div class="stack">
        <h2 id={titleId}>{title}</h2>
        {children}
        {actions && <div class="row wrap end">{actions}</div>}
      </div>
    </dialog>
  );
}
