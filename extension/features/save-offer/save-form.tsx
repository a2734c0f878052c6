import { X } from "lucide-preact";
import { useState } from "preact/hooks";
import type { Doubt } from "../../../src/errand/doubt.ts";
import { mainAction } from "../../../src/errand/main-action.ts";
import type { ItemChoice } from "../../messages/checkout.ts";
import type { PromptView } from "../../messages/page.ts";
import { errorText, t, type TextName } from "../../platform/text.ts";
import { Button, IconButton, type ButtonProps } from "../../ui/button.tsx";
import { Logo } from "../../ui/logo.tsx";
import { OriginText } from "../../ui/origin-text.tsx";
import { useAction } from "../../ui/use-action.ts";
import { accountOf, LoginFields, type LoginEdits } from "./login-fields.tsx";
import { choicesOf, OfferedItems, type ItemEdits } from "./offered-items.tsx";
import "./save-form.css";

export interface SaveChoice extends LoginEdits {
  username: string;
  password: string;
  isUpdate: boolean;
  despiteAnswer: boolean;
  /** Which of a checkout's card and addresses to save. */
  items?: ItemChoice[];
}

interface SaveFormProps {
  view: PromptView;
  /** Where it is the only thing on its page. */
  isPage?: boolean;
  warning?: string;
  /** Whether a click or a key is to be taken as meant, and how the buttons look meanwhile. */
  allows?: (event: Event) => boolean;
  buttons?: ButtonProps;
  /** With a locked vault, this is the request to unlock it. */
  onAccept: (choice: SaveChoice) => Promise<unknown>;
  onDismiss: (never: boolean) => Promise<unknown>;
  /** Leaves the offer open, and out of the way. */
  onPostpone: () => unknown;
  loadFolders: () => Promise<string[]>;
}

function titleOf({ items }: PromptView, isUpdate: boolean): TextName {
  if (!items) return isUpdate ? "pageUpdateTitle" : "pageSaveTitle";
  if (isUpdate) return "pageUpdateCardTitle";
  if (items.length !== 1) return "pageSaveDetailsTitle";
  return items[0]?.kind === "card" ? "pageSaveCardTitle" : "pageSaveAddressTitle";
}

const DOUBTS: Record<Doubt, TextName> = {
  refused: "pageRefused",
  "asked-again": "pageStillAsking",
  busy: "pageStillBusy",
  "name-taken": "pageNameTaken",
  "other-account": "pageOtherAccount",
};

/** Why the offer needs a second look, if it does. */
function doubtOf({ doubt, accounts, username }: PromptView, isUpdate: boolean): string | undefined {
  if (doubt) return t(DOUBTS[doubt]);
  return accounts.length > 0 && !username && !isUpdate ? t("pageWhichAccount") : undefined;
}

/** Shows what would be stored, and lets the user correct it first. */
export function SaveForm({ view, isPage, warning, allows = () => true, buttons, ...answers }: SaveFormProps) {
  const [edits, setEdits] = useState<Partial<SaveChoice>>({});
  const { isLocked, isPrivate, origin, items } = view;
  const { username = view.username, password = view.password } = edits;
  const [itemEdits, setItemEdits] = useState<ItemEdits>({});
  const chosen = items && choicesOf(items, itemEdits);
  const isNothingChosen = !isLocked && chosen?.length === 0;
  const account = accountOf(view, edits);
  const isUpdate = items ? items.length > 0 && items.every((item) => item.isUpdate) : !!account;
  const action = mainAction(view.doubt, isUpdate);
  const isHeldBack = action === "discard" || action === "wait";
  const accept = useAction(() =>
    answers.onAccept({
      ...edits,
      username,
      password,
      isUpdate,
      items: chosen,
      id: account?.id ?? null,
      despiteAnswer: isHeldBack,
    }),
  );
  const dismiss = useAction(answers.onDismiss);
  const postpone = useAction(async () => answers.onPostpone());

  const error = accept.error ?? dismiss.error ?? postpone.error;
  const problem = error ? errorText(error) : (warning ?? doubtOf(view, !!view.targetId));
  const [mainLabel, runMain] = (
    {
      save: ["uiSave", accept.run],
      update: ["pageUpdate", accept.run],
      wait: ["pageDecideLater", postpone.run],
      discard: [isUpdate ? "pageKeepOld" : "pageDiscard", () => dismiss.run(false)],
    } as const
  )[action];
  const Heading = isPage ? "h1" : "h2";
  const guarded = (act: () => void) => (event: Event) => {
    if (allows(event)) act();
  };
  function onKeyDown(event: KeyboardEvent): void {
    // Enter after correcting a doubted password would be meant to save it, and must not discard it.
    if (event.key === "Enter" && !event.isComposing && !isHeldBack) guarded(accept.run)(event);
  }

  return (
    <div class="save-form stack">
      <header class="row">
        <Logo size={32} />
        <div class="grow">
          <Heading class="truncate">{t(titleOf(view, isUpdate))}</Heading>
          <OriginText parts={origin} short />
        </div>
        <IconButton small icon={X} label={t("pageNotNow")} onClick={() => dismiss.run(false)} />
      </header>
      {problem && (
        <p class="save-problem" role="alert">
          {problem}
        </p>
      )}
      {items && <OfferedItems {...{ items, onKeyDown }} edits={itemEdits} onEdits={setItemEdits} />}
      {!isLocked && !items && (
        <LoginFields {...{ view, edits, onKeyDown }} onEdits={setEdits} loadFolders={answers.loadFolders} />
      )}
      <div class="row end">
        {isHeldBack && (
          <Button variant="quiet" busy={accept.busy} {...buttons} onClick={guarded(accept.run)}>
            {t(isUpdate ? "pageUpdateAnyway" : "pageSaveAnyway")}
          </Button>
        )}
        {!isLocked && !isPrivate && !isHeldBack && (
          <Button variant="quiet" {...buttons} onClick={guarded(() => dismiss.run(true))}>
            {t("pageNever")}
          </Button>
        )}
        <Button
          variant="primary"
          busy={accept.busy && !isHeldBack}
          {...buttons}
          disabled={buttons?.disabled || isNothingChosen}
          onClick={guarded(runMain)}
        >
          {t(isLocked ? "pageUnlock" : mainLabel)}
        </Button>
      </div>
    </div>
  );
}
