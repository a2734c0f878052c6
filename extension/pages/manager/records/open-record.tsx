import { describeKind } from "../../../../src/record/record.ts";
import type { View } from "../../../../src/vault/records/views.ts";
import { draftNameFor, loadDraft, NEW_RECORD, newDraft } from "../../../features/editor/draft.ts";
import { RecordEditor } from "../../../features/editor/lazy-editor.ts";
import { RecordPane } from "../../../features/item/record-pane.tsx";
import { ErrorBanner } from "../../../ui/banner.tsx";
import { useLoaded } from "../../../features/requests/use-request.ts";
import { draftOwner } from "./draft-notices.tsx";

async function draftFor(id: string) {
  const draftName = draftNameFor(await draftOwner(), id);
  return { draftName, draft: id === NEW_RECORD ? await loadDraft(draftName) : null };
}

/** A new record starts out in the view that it is added from. */
function draftIn({ kind, folder = "", tag = "", favourite = false }: View) {
  const isLogin = kind === undefined || kind === "login" || describeKind(kind).isMadeBySite;
  return newDraft({ kind: isLogin ? "form" : kind, folder, tags: tag, favourite });
}

interface OpenRecordProps {
  id: string;
  view: View;
  /** Shows another record, or none. */
  onOpen: (id?: string) => void;
}

/** Give it the id as its `key`. */
export function OpenRecord({ id, view, onOpen }: OpenRecordProps) {
  const { value, error } = useLoaded(() => draftFor(id), []);
  if (!value) return <ErrorBanner error={error} />;
  return id === NEW_RECORD ? (
    <RecordEditor
      draftName={value.draftName}
      draft={value.draft ?? draftIn(view)}
      onDone={(saved) => onOpen(saved?.id)}
    />
  ) : (
    <RecordPane id={id} draftName={value.draftName} onOpen={onOpen} onDeleted={() => onOpen()} />
  );
}
