import browser from "webextension-polyfill";
import type { StoredLogin } from "../../../../src/login/record.ts";
import { loadDraft, newDraft } from "../../../features/editor/draft.ts";
import { LoginEditor } from "../../../features/editor/lazy-editor.ts";
import { LoginPane } from "../../../features/item/login-pane.tsx";
import { ErrorBanner } from "../../../ui/banner.tsx";
import { useLoaded } from "../../../features/requests/use-request.ts";

/** Stands for a login that is being added. No id can be this, since ids are ASCII. */
export const NEW_LOGIN = "…";

/** Each tab keeps a draft per login, so looking at another login or locking loses nothing. */
async function draftFor(id: string) {
  const draftName = `tab-${(await browser.tabs.getCurrent())?.id}/${id}`;
  return { draftName, draft: await loadDraft(draftName) };
}

/** Give it the id as its `key`. `onLeave` is told which login to show next, if any. */
export function OpenLogin({ id, onLeave }: { id: string; onLeave: (next?: StoredLogin) => void }) {
  const { value, error } = useLoaded(() => draftFor(id), []);
  if (!value) return <ErrorBanner error={error} />;
  return id === NEW_LOGIN ? (
    <LoginEditor draftName={value.draftName} draft={value.draft ?? newDraft()} onDone={onLeave} />
  ) : (
    <LoginPane id={id} {...value} onDeleted={() => onLeave()} />
  );
}
