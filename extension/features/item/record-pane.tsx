import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { hasCode } from "../../../src/errors.ts";
import { ErrorBanner } from "../../ui/banner.tsx";
import { draftOf, loadDraft, type Draft } from "../editor/draft.ts";
import { RecordEditor } from "../editor/lazy-editor.ts";
import { useLoaded, useRequest } from "../requests/use-request.ts";
import { DetailHeading, RecordDetail, type RecordDetailProps } from "./record-detail.tsx";
import { RepromptForm, useIsOpen } from "./reprompt.tsx";
import "./pane.css";

export interface RecordPaneProps extends Pick<RecordDetailProps, "mainAction" | "onDeleted" | "onOpen"> {
  id: string;
  /** Where an unfinished edit of this record is kept. */
  draftName: string;
  /** Whether a request for the primary password takes the focus. Beside a list, the list keeps it. */
  isAlone?: boolean;
}

function Pane({ id, draftName, isAlone, ...detail }: RecordPaneProps) {
  const { value: { summary, record } = {}, error } = useRequest("records.watch", { id }, ["records"]);
  const unfinished = useLoaded(() => loadDraft(draftName), [draftName]);
  const [draft = unfinished.value, setDraft] = useState<Draft | null>();
  const pane = useRef<HTMLDivElement>(null);
  const wasEditing = useRef(false);

  useLayoutEffect(() => {
    if (wasEditing.current) pane.current?.querySelector<HTMLElement>("[data-edit]")?.focus();
    wasEditing.current = Boolean(draft);
  }, [draft]);

  // A guarded record's draft is refused even when the record itself has been deleted.
  if ((summary && !record) || hasCode(unfinished.error, "PasswordNeeded")) {
    return (
      <div class="pane">
        <article class="detail stack">
          {summary && <DetailHeading summary={summary} />}
          <RepromptForm ids={[id]} autoFocus={isAlone} />
        </article>
      </div>
    );
  }
  if (draft) return <RecordEditor {...{ draft, draftName }} onDone={() => setDraft(null)} />;
  const isLoaded = draft === null || Boolean(unfinished.error);
  return (
    <div ref={pane} class="pane">
      <ErrorBanner error={error ?? unfinished.error} />
      {isLoaded && summary && record && (
        <RecordDetail {...detail} {...{ record, summary }} onEdit={() => setDraft(draftOf(record))} />
      )}
    </div>
  );
}

/** One record, shown or being edited. Give it the id as its `key`. */
export function RecordPane(props: RecordPaneProps) {
  // When a guarded record opens or closes, all that was loaded of it is dropped, and the worker is asked anew.
  return <Pane key={useIsOpen(props.id)} {...props} />;
}
