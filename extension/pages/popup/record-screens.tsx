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

function useDraft(id: string) {
  const draftName = draftNameFor(DRAFT_OWNER, id);
  const { value: draft, error } = useLoaded(() => loadDraft(draftName), [draftName]);
  return { draftName, draft, error };
}

export function NewRecord({ blank, onDone }: { blank: Draft | undefined; onDone: () => void }) {
  const { draftName, draft, error } = useDraft(NEW_RECORD);
  const start = draft === null ? blank : draft;
  if (error) return <ErrorBanner error={error} />;
  return start ? <RecordEditor draft={start} {...{ draftName, onDone }} /> : <Loading />;
}

export function OpenRecord(props: Omit<RecordPaneProps, "draft" | "draftName">) {
  const { draftName, draft, error } = useDraft(props.id);
  if (draft === undefined) return <ErrorBanner error={error} />;
  return <RecordPane {...props} {...{ draft, draftName }} isAlone />;
}
