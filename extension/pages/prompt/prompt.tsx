import { CircleCheck } from "lucide-preact";
import { useEffect, useState } from "preact/hooks";
import { hasCode } from "../../../src/errors.ts";
import { closeOverlay, openPopup, type OverlayProps } from "../../features/overlay/overlay.tsx";
import { SaveForm, type SaveChoice } from "../../features/save-offer/save-form.tsx";
import { send } from "../../messages/client.ts";
import type { PromptView } from "../../messages/page.ts";
import { t } from "../../platform/text.ts";
import "./prompt.css";

const DONE_MS = 1200;

function Done({ token }: { token: string }) {
  useEffect(() => {
    setTimeout(closeOverlay, DONE_MS, token);
  }, []);
  return (
    <h1 class="done row" aria-live="polite">
      <CircleCheck /> {t("pageStored")}
    </h1>
  );
}

/** The page can measure this frame, so saving and updating look alike from outside. */
export function Prompt({ token, view, guard }: OverlayProps<PromptView>) {
  const [reloaded, setReloaded] = useState<{ from: PromptView; view: PromptView }>();
  const [isDone, setDone] = useState(false);
  const current = reloaded?.from === view ? reloaded.view : view;

  async function accept(choice: SaveChoice): Promise<void> {
    if (current.isLocked) return openPopup();
    try {
      await send("prompt.save", { token, ...choice });
    } catch (error) {
      // The primary password is never typed over a web page. The popup has the same offer, and asks for it.
      if (hasCode(error, "PasswordNeeded")) return openPopup();
      if (hasCode(error, "SaveChanged"))
        setReloaded({ from: view, view: await send("prompt.load", { token }) });
      throw error;
    }
    setDone(true);
  }

  async function dismiss(never: boolean): Promise<void> {
    await send("prompt.dismiss", { token, never }).catch((error: unknown) => {
      if (never) throw error;
    });
    closeOverlay(token);
  }

  useEffect(() => {
    const listening = new AbortController();
    const onKeyDown = ({ key }: KeyboardEvent) => {
      if (key === "Escape") void dismiss(false);
    };
    addEventListener("keydown", onKeyDown, listening);
    // If the focus is sent here again, it must not land on a button that the next Enter would press.
    addEventListener("blur", () => (document.activeElement as HTMLElement | null)?.blur(), listening);
    return () => listening.abort();
  }, []);

  if (isDone) return <Done token={token} />;
  return (
    <SaveForm
      // Locking drops what was typed here.
      key={current.isLocked}
      isPage
      view={current}
      warning={guard.state === "obscured" ? t("pageObscuredPrompt") : undefined}
      allows={(event) => guard.allows(event)}
      buttons={{ class: guard.state, disabled: guard.state !== "armed" }}
      onAccept={accept}
      onDismiss={dismiss}
      onPostpone={() => send("prompt.postpone", { token })}
      loadFolders={() => send("prompt.folders", { token })}
    />
  );
}
