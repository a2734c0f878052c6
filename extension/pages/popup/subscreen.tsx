import { ArrowLeft } from "lucide-preact";
import type { ComponentChildren } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { t } from "../../platform/text.ts";
import { Button } from "../../ui/button.tsx";
import { Logo } from "../../ui/logo.tsx";
import "../../features/item/pane.css";

/** Any screen but the list, with the way back to it. */
export function Subscreen({ onBack, children }: { onBack: () => void; children: ComponentChildren }) {
  const back = useRef<HTMLButtonElement>(null);

  useLayoutEffect(() => {
    if (document.activeElement === document.body) back.current?.focus();
    const backOnEscape = (event: KeyboardEvent) => {
      if (event.key !== "Escape") return;
      event.preventDefault();
      onBack();
    };
    addEventListener("keydown", backOnEscape);
    return () => removeEventListener("keydown", backOnEscape);
  }, []);

  return (
    <>
      <header class="popup-bar subscreen-bar">
        <Button ref={back} small variant="quiet" icon={ArrowLeft} onClick={onBack}>
          {t("uiBack")}
        </Button>
        <h1 class="visually-hidden">{t("extensionName")}</h1>
        <Logo size={20} />
      </header>
      <main class="popup-body">{children}</main>
    </>
  );
}
