import { CircleCheck, X } from "lucide-preact";
import { useEffect, useState } from "preact/hooks";
import { hasCode } from "../../../src/errors.ts";
import { send } from "../../messages/client.ts";
import type { PromptView } from "../../messages/page.ts";
import { closeOverlay, openPopup, type OverlayProps } from "../../features/overlay/overlay.tsx";
import { errorText, t } from "../../platform/text.ts";
import { Button, IconButton } from "../../ui/button.tsx";
import { Logo } from "../../ui/logo.tsx";
import { OriginText } from "../../ui/origin-text.tsx";
import { TextField } from "../../ui/text-field.tsx";
import { useAction } from "../../ui/use-action.ts";
import "./prompt.css";

const DONE_MS = 1200;

function Done({ token }: { token: string }) {
  useEffect(() => void setTimeout(closeOverlay, DONE_MS, token), []);
  return (
    <h1 class="prompt done row" aria-live="polite">
      <CircleCheck /> {t("pageStored")}
    </h1>
  );
}

/** The page can measure this frame, so saving and updating look alike from outside. */
export function Prompt({ token, view, guard, isStillAsking }: OverlayProps<PromptView>) {
  const [edited, setEdited] = useState<string>();
  const [reloaded, setReloaded] = useState<{ from: PromptView; view: PromptView }>();
  const [isDone, setDone] = useState(false);
  const { isLocked, origin, updates, username: proposed } = reloaded?.from === view ? reloaded.view : view;
  const username = edited ?? proposed;
  const isUpdate = updates.includes(username);

  const accept = useAction(async () => {
    if (isLocked) return openPopup();
    try {
      await send("prompt.save", { token, username, isUpdate });
    } catch (error) {
      if (hasCode(error, "SaveChanged"))
        setReloaded({ from: view, view: await send("prompt.load", { token }) });
      throw error;
    }
    setDone(true);
  });
  const dismiss = useAction(async (never: boolean) => {
    await send("prompt.dismiss", { token, never }).catch((error: unknown) => {
      if (never) throw error;
    });
    closeOverlay(token);
  });

  useEffect(() => {
    const listening = new AbortController();
    addEventListener("keydown", ({ key }) => key === "Escape" && dismiss.run(false), listening);
    // If the focus is sent here again, it must not land on a button that the next Enter would press.
    addEventListener("blur", () => (document.activeElement as HTMLElement | null)?.blur(), listening);
    return () => listening.abort();
  }, []);

  if (isDone) return <Done token={token} />;
  const error = accept.error ?? dismiss.error;
  const problem = error
    ? errorText(error)
    : guard.state === "obscured"
      ? t("pageObscuredPrompt")
      : isStillAsking && t("pageStillAsking");
  const guarded = (act: () => void) => ({
    class: guard.state,
    disabled: guard.state !== "armed",
    onClick: (event: Event) => guard.allows(event) && act(),
  });

  return (
    <div class="prompt stack">
      <header class="row">
        <Logo size={32} />
        <div class="grow">
          <h1 class="truncate">{t(isUpdate ? "pageUpdateTitle" : "pageSaveTitle")}</h1>
          <OriginText parts={origin} short />
        </div>
        <IconButton small icon={X} label={t("pageNotNow")} onClick={() => dismiss.run(false)} />
      </header>
      {problem && (
        <p class="notice" role="alert">
          {problem}
        </p>
      )}
      <TextField
        label={t("uiUsername")}
        dir="auto"
        {...{ list: "usernames" }}
        maxLength={4096}
        value={username}
        onValue={setEdited}
        onKeyDown={(event) =>
          event.key === "Enter" && !event.isComposing && guard.allows(event) && accept.run()
        }
      />
      <datalist id="usernames">
        {updates.map((name) => (
          <option key={name} value={name} />
        ))}
      </datalist>
      <div class="row end">
        {!isLocked && (
          <Button variant="quiet" {...guarded(() => dismiss.run(true))}>
            {t("pageNever")}
          </Button>
        )}
        <Button variant="primary" busy={accept.busy} {...guarded(accept.run)}>
          {t(isLocked ? "pageUnlock" : isUpdate ? "pageUpdate" : "uiSave")}
        </Button>
      </div>
    </div>
  );
}
