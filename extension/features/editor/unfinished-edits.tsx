import { t } from "../../platform/text.ts";
import { Banner } from "../../ui/banner.tsx";
import { Button } from "../../ui/button.tsx";
import { toastError } from "../../ui/toast.tsx";
import { withPassword } from "../item/reprompt.tsx";
import { useLoaded, useRequest } from "../requests/use-request.ts";
import { draftNameFor, loadDraft, recordIdOf, storeDraft, takeOverDraft, type Draft } from "./draft.ts";

interface UnfinishedEditsProps {
  /** This window's part of a draft's name. */
  owner: string;
  /** The record on screen, whose own draft needs no notice. */
  openId?: string;
  onResume: (id: string) => void;
}

function describe(draft: Draft | null | undefined): string {
  const { title, site, username } = draft?.values ?? {};
  const name = title || site?.replace(/^https:\/\//, "") || username;
  return name ? t("editorUnfinishedNamed", name) : t("editorUnfinished");
}

function UnfinishedEdit({ name, owner, onResume }: UnfinishedEditsProps & { name: string }) {
  // The draft of a guarded record is refused, and so goes unnamed.
  const { value: draft } = useLoaded(() => loadDraft(name), [name]);

  async function resume(): Promise<void> {
    await withPassword(() => takeOverDraft(name, owner));
    onResume(recordIdOf(name));
  }

  /** Only someone who may read a draft may discard it. */
  async function discard(): Promise<void> {
    await withPassword(() => loadDraft(name));
    await storeDraft(name, null);
  }

  const actions = (
    <>
      <Button small onClick={() => resume().catch(toastError)}>
        {t("editorResume")}
      </Button>
      <Button small variant="quiet" onClick={() => discard().catch(toastError)}>
        {t("editorDiscard")}
      </Button>
    </>
  );
  return <Banner actions={actions}>{describe(draft)}</Banner>;
}

/** Every window offers every draft, so that closing the one where it was typed loses nothing. */
export function UnfinishedEdits(props: UnfinishedEditsProps) {
  const { value: names = [] } = useRequest("draft.list", {}, ["drafts"]);
  return names
    .filter((name) => !props.openId || name !== draftNameFor(props.owner, props.openId))
    .map((name) => <UnfinishedEdit key={name} name={name} {...props} />);
}
