import { useId } from "preact/hooks";
import { t } from "../../platform/text.ts";
import { KIND_LOOKS } from "../item/kind-looks.ts";
import { isLoginKind, type EditorKind } from "./values.ts";

/** A passkey is made by a site, never typed in. */
const CHOICES = ["login", "account", "card", "identity", "note"] as const;

export function KindChooser({ kind, onValue }: { kind: EditorKind; onValue: (kind: EditorKind) => void }) {
  const group = useId();
  const chosen = isLoginKind(kind) ? "login" : kind;
  return (
    <div class="kind-chooser" role="radiogroup" aria-label={t("editorWhatToAdd")}>
      {CHOICES.map((choice) => {
        const { icon: Icon, name } = KIND_LOOKS[choice];
        return (
          <label key={choice}>
            <input
              type="radio"
              name={group}
              checked={choice === chosen}
              onChange={() => onValue(choice === "login" ? "form" : choice)}
            />
            <Icon />
            {t(name)}
          </label>
        );
      })}
    </div>
  );
}
