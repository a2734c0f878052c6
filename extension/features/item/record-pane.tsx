import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { ErrorBanner } from "../../ui/banner.tsx";
import { draftOf, type Draft } from "../editor/draft.ts";
import { RecordEditor } from "../editor/lazy-editor.ts";
import { useRequest } from "../requests/use-request.ts";
import { DetailHeading, RecordDetail, type RecordDetailProps } from "./record-detail.tsx";
import { RepromptForm } from "./reprompt.tsx";
import "./pane.css";

export interface RecordPaneProps extends Pick<RecordDetailProps, "mainAction" | "onDeleted" | "onOpen"> {
  id: string;
  draftName: string;
  /** An edit of this record that was left unfinished. */
  draft?: Draft | null;
  /** Whether a request for the primary password takes the focus. Beside a list, the list keeps it. */
  isAlone?: boolean;
}

/** One record, shown or being edited. Give it the id as its `key`. */
export function RecordPane({ id, draftName, draft: unfinished, isAlone, ...detail }: RecordPaneProps) {
  const { value, error, reload } = useRequest("records.watch", { id }, ["records"]);
  const [draft, setDraft] = useState(unfinished);
  const pane = useRef<HTMLDivElement>(null);
  const wasEditing = useRef(false);
  // A draft holds the record's secrets, so it waits until the worker has let the record through, or lost it.
  const mayResume = useRef(false);
  if (value?.record ?? error) mayResume.current = true;

  useLayoutEffect(() => {
    if (wasEditing.current) pane.current?.querySelector<HTMLElement>("[data-edit]")?.focus();
    wasEditing.current = Boolean(draft);
  }, [draft]);

  if (draft && mayResume.current)
    return <RecordEditor {...{ draft, draftName }} onDone={() => setDraft(null)} />;
  const { summary, record } = value ?? {};
  return (
    <div ref={pane} class="pane">
      <ErrorBanner error={error} />
      {summary && record && (
        <RecordDetail {...detail} {...{ record, summary }} onEdit={() => setDraft(draftOf(record))} />
      )}
      {summary && !record && (
        <article class="detail stack">
          <DetailHeading summary={summary} />
          <RepromptForm id={id} onConfirmed={reload} autoFocus={isAlone} />
        </article>
      )}
    </div>
  );
}
