import { useLayoutEffect, useState } from "preact/hooks";
import { newDraft, storeDraft } from "../screens/editor/draft.ts";
import { t } from "../text.ts";
import { Banner, ErrorBanner } from "../ui/banner.tsx";
import { Button } from "../ui/button.tsx";
import { lazy } from "../ui/lazy.tsx";
import { toastError } from "../ui/toast.tsx";
import { FillButton, useFilling } from "./filling.tsx";
import { Home } from "./home.tsx";
import { DRAFT_NAME, type UnlockedState } from "./state.ts";
import { Subscreen } from "./subscreen.tsx";

const LoginPane = lazy(async () => (await import("../screens/login/login-pane.tsx")).LoginPane);
const LoginEditor = lazy(async () => (await import("../screens/editor/login-editor.tsx")).LoginEditor);
const WhyNot = lazy(async () => (await import("./why/why-not.tsx")).WhyNot);

export type Screen = "home" | "add" | "why" | "generator" | { loginId: string };

export function Unlocked({ tab, tabError, draft, reload }: UnlockedState & { reload: () => void }) {
  const draftScreen: Screen | null = draft && (draft.base ? { loginId: draft.base.id } : "add");
  const [screen, setScreen] = useState<Screen>(draftScreen ?? "home");
  const [query, setQuery] = useState("");
  const filling = useFilling(tab);

  const awaitedId = tab?.awaitingConfirmation?.login.id;
  useLayoutEffect(() => void (awaitedId && setScreen("home")), [awaitedId]);

  function goHome(): void {
    setScreen("home");
    // An editor may have kept or dropped its draft.
    reload();
  }

  function subscreen() {
    if (screen === "generator") {
      return <div class="pane"></div>;
    }
    if (screen === "why")
      return tab && <WhyNot key={tab.origin} tab={tab} filling={filling} onFixed={goHome} />;
    if (typeof screen === "string") {
      const start = draft && !draft.base ? draft : newDraft(tab?.origin);
      return <LoginEditor draft={start} draftName={DRAFT_NAME} onDone={goHome} />;
    }
    const { loginId } = screen;
    return (
      <LoginPane
        key={loginId}
        id={loginId}
        draftName={DRAFT_NAME}
        draft={draft?.base?.id === loginId ? draft : null}
        mainAction={
          <FillButton entry={tab?.own.find(({ login }) => login.id === loginId)} filling={filling} />
        }
        onDeleted={goHome}
      />
    );
  }

  const draftActions = draftScreen && (
    <>
      <Button small onClick={() => setScreen(draftScreen)}>
        {t("popupResume")}
      </Button>
      <Button small variant="quiet" onClick={() => storeDraft(DRAFT_NAME, null).then(reload, toastError)}>
        {t("popupDiscard")}
      </Button>
    </>
  );

  return (
    <>
      {screen === "home" ? (
        <Home {...{ tab, filling, query }} onQuery={setQuery} onScreen={setScreen}>
          <ErrorBanner error={tabError} />
          {draftActions && <Banner actions={draftActions}>{t("popupUnfinished")}</Banner>}
        </Home>
      ) : (
        <Subscreen onBack={goHome}>{subscreen()}</Subscreen>
      )}
      {filling.warning}
    </>
  );
}
