import { useLayoutEffect, useRef, useState } from "preact/hooks";

import { ErrorBanner } from "../../ui/banner.tsx";
import { LoginEditor } from "../editor/lazy-editor.ts";
import { useRequest } from "../requests/use-request.ts";
import { draftOf, type Draft } from "../editor/draft.ts";
import { LoginDetail, type LoginDetailProps } from "./login-detail.tsx";
import "./pane.css";

export interface LoginPaneProps extends Pick<LoginDetailProps, "mainAction" | "onDeleted"> {
  id: string;
  draftName: string;
  /** An edit of this login that was left unfinished. */
  draft?: Draft | null;
}

/** One login, shown or being edited. Give it the id as its `key`. */
export function LoginPane({ id, draftName, draft: unfinished, ...detail }: LoginPaneProps) {
  const { value: login, error } = useRequest("logins.watch", { id }, ["logins"]);
  const [draft, setDraft] = useState(unfinished);
  const pane = useRef<HTMLDivElement>(null);
  const wasEditing = useRef(false);

  useLayoutEffect(() => {
    if (wasEditing.current) pane.current?.querySelector<HTMLElement>("[data-edit]")?.focus();
    wasEditing.current = Boolean(draft);
  }, [draft]);

  if (draft) return <LoginEditor {...{ draft, draftName }} onDone={() => setDraft(null)} />;
  return (
    <div ref={pane} class="pane">
      <ErrorBanner error={error} />
      {login && <LoginDetail {...detail} login={login} onEdit={() => setDraft(draftOf(login))} />}
    </div>
  );
}
