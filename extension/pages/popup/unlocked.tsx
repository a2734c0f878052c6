import { useLayoutEffect, useState } from "preact/hooks";
import { loadDraft, newDraft, storeDraft, type Draft } from "../../features/editor/draft.ts";
import { RecordEditor } from "../../features/editor/lazy-editor.ts";
import { Generator } from "../../features/editor/secret-tools.ts";
import { t } from "../../platform/text.ts";
import { Banner } from "../../ui/banner.tsx";
import { Button } from "../../ui/button.tsx";
import { lazy } from "../../ui/lazy.tsx";
import { Loading } from "../../ui/loading.tsx";
import { toastError } from "../../ui/toast.tsx";
import { useActiveTab } from "./active-tab.ts";
import { FillButton, useFilling } from "./filling.tsx";
import { Home } from "./home.tsx";
import type { Screen } from "./screen.ts";
import { Subscreen } from "./subscreen.tsx";

const RecordPane = lazy(async () => (await import("../../features/item/record-pane.tsx")).RecordPane);
const WhyNot = lazy(async () => (await import("./why/why-not.tsx")).WhyNot);

export const DRAFT_NAME = "popup";

export function Unlocked({ unfinished }: { unfinished: Draft | null }) {
  const { value: tab, error: tabError } = useActiveTab();
  const [draft, setDraft] = useState(unfinished);
  const draftScreen: Screen | null = draft && (draft.base ? { recordId: draft.base.id } : "add");
  const [screen, setScreen] = useState<Screen>(draftScreen ?? "home");
  const [query, setQuery] = useState("");
  const filling = useFilling(tab);

  const awaitedId = tab?.awaitingConfirmation?.login.id;
  useLayoutEffect(() => void (awaitedId && goHome()), [awaitedId]);

  async function goHome(): Promise<void> {
    // An editor may have kept or dropped its draft.
    setDraft(await loadDraft(DRAFT_NAME).catch(() => null));
    setScreen("home");
  }

  function subscreen() {
    if (screen === "generator") {
      return (
        <div class="pane">
          <Generator site={tab?.origin ?? undefined} />
        </div>
      );
    }
    if (screen === "why")
      return tab && <WhyNot key={tab.origin} tab={tab} filling={filling} onFixed={goHome} />;
    if (typeof screen === "string") {
      // The site is filled in from the tab, so the editor waits for it.
      if (tab === undefined && !tabError && !draft) return <Loading />;
      const start = draft && !draft.base ? draft : newDraft({ site: tab?.origin ?? "" });
      return <RecordEditor draft={start} draftName={DRAFT_NAME} onDone={goHome} />;
    }
    const { recordId } = screen;
    return (
      <RecordPane
        key={recordId}
        id={recordId}
        draftName={DRAFT_NAME}
        draft={draft?.base?.id === recordId ? draft : null}
        mainAction={
          <FillButton entry={tab?.own.find(({ login }) => login.id === recordId)} filling={filling} />
        }
        onDeleted={goHome}
        onOpen={(id) => setScreen({ recordId: id })}
        isAlone
      />
    );
  }

  const draftActions = draftScreen && (
    <>
      <Button small onClick={() => setScreen(draftScreen)}>
        {t("popupResume")}
      </Button>
      <Button small variant="quiet" onClick={() => storeDraft(DRAFT_NAME, null).then(goHome, toastError)}>
        {t("popupDiscard")}
      </Button>
    </>
  );

  return (
    <>
      {screen === "home" ? (
        <Home
          tab={tabError ? null : tab}
          {...{ tabError, filling, query }}
          onQuery={setQuery}
          onScreen={setScreen}
        >
          {draftActions && <Banner actions={draftActions}>{t("popupUnfinished")}</Banner>}
        </Home>
      ) : (
        <Subscreen onBack={goHome}>{subscreen()}</Subscreen>
      )}
      {filling.warning}
    </>
  );
}
