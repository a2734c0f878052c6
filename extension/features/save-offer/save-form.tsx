import { X } from "lucide-preact";
import { useState } from "preact/hooks";
import type { PromptView } from "../../messages/page.ts";
import { errorText, t, type TextName } from "../../platform/text.ts";
import { Button, IconButton, type ButtonProps } from "../../ui/button.tsx";
import { Checkbox } from "../../ui/checkbox.tsx";
import { Logo } from "../../ui/logo.tsx";
import { OriginText } from "../../ui/origin-text.tsx";
import { SecretField } from "../../ui/secret-field.tsx";
import { TextField } from "../../ui/text-field.tsx";
import { useAction } from "../../ui/use-action.ts";
import "./save-form.css";

export interface SaveChoice {
  username: string;
  password: string;
  isUpdate: boolean;
  /** Which of a checkout's card and address to save. */
  kinds: ("card" | "identity")[];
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
}

function titleOf({ items }: PromptView, isUpdate: boolean): TextName {
  if (!items) return isUpdate ? "pageUpdateTitle" : "pageSaveTitle";
  if (isUpdate) return "pageUpdateCardTitle";
  if (items.length !== 1) return "pageSaveDetailsTitle";
  return items[0]?.kind === "card" ? "pageSaveCardTitle" : "pageSaveAddressTitle";
}

/** Shows what would be stored, and lets the user correct it first. */
export function SaveForm({ view, isPage, warning, allows = () => true, buttons, ...answers }: SaveFormProps) {
  const [edits, setEdits] = useState<Partial<SaveChoice>>({});
  const { isLocked, isPrivate, origin, updates, items } = view;
  const { username = view.username, password = view.password } = edits;
  const { kinds = items?.map(({ kind }) => kind) ?? [] } = edits;
  const isUpdate = items
    ? items.length > 0 && items.every((item) => item.isUpdate)
    : updates.includes(username);
  const accept = useAction(() => answers.onAccept({ username, password, isUpdate, kinds }));
  const dismiss = useAction(answers.onDismiss);

  const error = accept.error ?? dismiss.error;
  const problem = error ? errorText(error) : warning;
  const acceptLabel = isUpdate ? "pageUpdate" : "uiSave";
  const Heading = isPage ? "h1" : "h2";
  const guarded = (act: () => void) => (event: Event) => {
    if (allows(event)) act();
  };
  const field = {
    dir: "auto" as const,
    maxLength: 4096,
    onKeyDown(event: KeyboardEvent) {
      if (event.key === "Enter" && !event.isComposing) guarded(accept.run)(event);
    },
  };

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
      {items?.map(({ kind, text }) => (
        <Checkbox
          key={kind}
          label={text}
          checked={kinds.includes(kind)}
          onValue={(isOn) =>
            setEdits({ kinds: isOn ? [...kinds, kind] : kinds.filter((other) => other !== kind) })
          }
        />
      ))}
      {!isLocked && !items && (
        <>
          <TextField
            {...field}
            label={t("uiUsername")}
            list="usernames"
            value={username}
            onValue={(value) => setEdits({ ...edits, username: value })}
          />
          <datalist id="usernames">
            {updates.map((name) => (
              <option key={name} value={name} />
            ))}
          </datalist>
          <SecretField
            {...field}
            label={t("uiPassword")}
            value={password}
            onValue={(value) => setEdits({ ...edits, password: value })}
          />
          {view.fieldNames.length > 0 && (
            <p class="small muted truncate">{t("pageAlsoSaves", view.fieldNames.join(", "))}</p>
          )}
        </>
      )}
      <div class="row end">
        {!isLocked && !isPrivate && (
          <Button variant="quiet" {...buttons} onClick={guarded(() => dismiss.run(true))}>
            {t("pageNever")}
          </Button>
        )}
        <Button variant="primary" busy={accept.busy} {...buttons} onClick={guarded(accept.run)}>
          {t(isLocked ? "pageUnlock" : acceptLabel)}
        </Button>
      </div>
    </div>
  );
}
