import { useLayoutEffect, useState } from "preact/hooks";
import { NEW_RECORD, newDraft } from "../../features/editor/draft.ts";
import { Generator } from "../../features/editor/secret-tools.ts";
import { UnfinishedEdits } from "../../features/editor/unfinished-edits.tsx";
import { lazy } from "../../ui/lazy.tsx";
import { useActiveTab } from "./active-tab.ts";
import { FillButton, useFilling } from "./filling.tsx";
import { Home } from "./home.tsx";
import { DRAFT_OWNER, NewRecord, OpenRecord } from "./record-screens.tsx";
import type { Screen } from "./screen.ts";
import { Subscreen } from "./subscreen.tsx";

const WhyNot = lazy(async () => (await import("./why/why-not.tsx")).WhyNot);

const screenFor = (recordId: string): Screen => (recordId === NEW_RECORD ? "add" : { recordId });

export function Unlocked({ unfinishedId }: { unfinishedId?: string }) {
  const { value: tab, error: tabError } = useActiveTab();
  const [screen, setScreen] = useState<Screen>(unfinishedId ? screenFor(unfinishedId) : "home");
  const [query, setQuery] = useState("");
  const filling = useFilling(tab);

  const goHome = () => setScreen("home");
  const awaitedId = tab?.awaitingConfirmation?.login.id;
  useLayoutEffect(() => void (awaitedId && goHome()), [awaitedId]);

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
      const blank = tab === undefined && !tabError ? undefined : newDraft({ site: tab?.origin ?? "" });
      return <NewRecord blank={blank} onDone={goHome} />;
    }
    const { recordId } = screen;
    return (
      <OpenRecord
        key={recordId}
        id={recordId}
        mainAction={
          <FillButton entry={tab?.own.find(({ login }) => login.id === recordId)} filling={filling} />
        }
        onDeleted={goHome}
        onOpen={(id) => setScreen({ recordId: id })}
      />
    );
  }

  return (
    <>
      {screen === "home" ? (
        <Home
          tab={tabError ? null : tab}
          {...{ tabError, filling, query }}
          onQuery={setQuery}
          onScreen={setScreen}
        >
          <UnfinishedEdits owner={DRAFT_OWNER} onResume={(id) => setScreen(screenFor(id))} />
        </Home>
      ) : (
        <Subscreen onBack={goHome}>{subscreen()}</Subscreen>
      )}
      {filling.warning}
    </>
  );
}
