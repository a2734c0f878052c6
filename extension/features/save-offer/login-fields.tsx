import { useState } from "preact/hooks";
import type { PromptAccount, PromptView } from "../../messages/page.ts";
import { t } from "../../platform/text.ts";
import { SecretField } from "../../ui/secret-field.tsx";
import { Select } from "../../ui/select.tsx";
import { TextField } from "../../ui/text-field.tsx";
import { useId } from "../../ui/use-id.ts";
import "../../ui/disclosure.css";

/** What the user has changed in an offer. `id` is the account that they chose, or `null` for a new login. */
export interface LoginEdits {
  username?: string;
  password?: string;
  id?: string | null;
  title?: string;
  folder?: string;
}

/** The login that saving would update: the one chosen from the list, else the one typed, else the one proposed. */
export function accountOf(view: PromptView, { id, username }: LoginEdits): PromptAccount | undefined {
  const isTyped = id === undefined && username !== undefined && username !== view.username;
  if (isTyped)
    return view.accounts.find((one) => one.username === username && view.updates.includes(username));
  return view.accounts.find((one) => one.id === (id === undefined ? view.targetId : id));
}

const optionFor = ({ id, username, title, elsewhere }: PromptAccount) => ({
  value: id,
  label: [username || t("uiNoUsername"), title, elsewhere].filter(Boolean).join(" · ").slice(0, 120),
});

interface LoginFieldsProps {
  view: PromptView;
  edits: LoginEdits;
  onEdits: (edits: LoginEdits) => void;
  onKeyDown: (event: KeyboardEvent) => void;
  loadFolders: () => Promise<string[]>;
}

export function LoginFields({ view, edits, onEdits, onKeyDown, loadFolders }: LoginFieldsProps) {
  const foldersId = useId();
  const [folders, setFolders] = useState<string[]>([]);
  const account = accountOf(view, edits);
  const field = (name: Exclude<keyof LoginEdits, "id">, proposed = "", maxLength = 4096) => ({
    dir: "auto" as const,
    maxLength,
    onKeyDown,
    value: edits[name] ?? proposed,
    onValue: (value: string) => onEdits({ ...edits, [name]: value }),
  });
  function choose(id: string): void {
    const chosen = view.accounts.find((one) => one.id === id);
    onEdits({ ...edits, id: chosen?.id ?? null, username: chosen?.username || view.username });
  }

  return (
    <>
      <TextField {...field("username", view.username)} label={t("uiUsername")} />
      <SecretField {...field("password", view.password)} label={t("uiPassword")} />
      {view.accounts.length > 0 && (
        <Select
          label={t("pageAccount")}
          value={account?.id ?? ""}
          options={[{ value: "", label: t("pageNewLogin") }, ...view.accounts.map(optionFor)]}
          onValue={choose}
        />
      )}
      {view.fieldNames.length > 0 && (
        <p class="small muted truncate">{t("pageAlsoSaves", view.fieldNames.join(", "))}</p>
      )}
      <details class="disclosure" onToggle={() => loadFolders().then(setFolders, () => undefined)}>
        <summary>{t("pageMore")}</summary>
        <div class="save-pair">
          <TextField {...field("title", account?.title, 1000)} label={t("pageTitle")} />
          <TextField {...field("folder", account?.folder, 1000)} label={t("loginFolder")} list={foldersId} />
        </div>
        <datalist id={foldersId}>
          {folders.map((path) => (
            <option key={path} value={path} />
          ))}
        </datalist>
      </details>
    </>
  );
}
