import browser from "webextension-polyfill";
import type { View } from "../../../../src/vault/records/views.ts";
import { loadDraft, newDraft } from "../../../features/editor/draft.ts";
import { RecordEditor } from "../../../features/editor/lazy-editor.ts";
import { RecordPane } from "../../../features/item/record-pane.tsx";
import { ErrorBanner } from "../../../ui/banner.tsx";
import { useLoaded } from "../../../features/requests/use-request.ts";

/** Stands for a record that is being added. No id can be this, since ids are ASCII. */
export const NEW_RECORD = "…";

/** Each tab keeps a draft per record, so looking at another or locking loses nothing. */
async function draftFor(id: string) {
  const draftName = `tab-${(await browser.tabs.getCurrent())?.id}/${id}`;
  return { draftName, draft: await loadDraft(draftName) };
}

/** A new record starts out in the view that it is added from. */
function draftIn({ kind, folder = "", tag = "", favourite = false }: View) {
  const isLogin = kind === undefined || kind === "login" || kind === "passkey";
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
    <RecordPane id={id} {...value} onOpen={onOpen} onDeleted={() => onOpen()} />
  );
}
