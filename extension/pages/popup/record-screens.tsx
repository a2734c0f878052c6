import { draftNameFor, loadDraft, NEW_RECORD, recordIdOf, type Draft } from "../../features/editor/draft.ts";
import { RecordEditor } from "../../features/editor/lazy-editor.ts";
import type { RecordPaneProps } from "../../features/item/record-pane.tsx";
import { useLoaded } from "../../features/requests/use-request.ts";
import { send } from "../../messages/client.ts";
import { ErrorBanner } from "../../ui/banner.tsx";
import { lazy } from "../../ui/lazy.tsx";
import { Loading } from "../../ui/loading.tsx";

const RecordPane = lazy(async () => (await import("../../features/item/record-pane.tsx")).RecordPane);

export const DRAFT_OWNER = "popup";

/** The record whose edit the popup was last closed on, if that is unfinished. */
export async function lastUnfinishedId(): Promise<string | undefined> {
  const name = (await send("draft.list")).find((name) => name.startsWith(draftNameFor(DRAFT_OWNER, "")));
  return name && recordIdOf(name);
}

export function NewRecord({ blank, onDone }: { blank: Draft | undefined; onDone: () => void }) {
  const draftName = draftNameFor(DRAFT_OWNER, NEW_RECORD);
  const { value: draft, error } = useLoaded(() => loadDraft(draftName), []);
  const start = draft === null ? blank : draft;
  if (error) return <ErrorBanner error={error} />;
  return start ? <RecordEditor draft={start} {...{ draftName, onDone }} /> : <Loading />;
}

export const OpenRecord = (props: Omit<RecordPaneProps, "draftName">) => (
  <RecordPane {...props} draftName={draftNameFor(DRAFT_OWNER, props.id)} isAlone />
);
