import { ALL_KINDS } from "../../../src/record/kinds/index.ts";
import { describeKind } from "../../../src/record/record.ts";
import { t } from "../../platform/text.ts";
import { kindName, lookOf } from "../item/kind-looks.ts";
import { recordKindOf, type EditorKind } from "./values.ts";
import { useId } from "../../ui/use-id.ts";

const CHOICES = ALL_KINDS.filter((kind) => !describeKind(kind).isMadeBySite);

export function KindChooser({ kind, onValue }: { kind: EditorKind; onValue: (kind: EditorKind) => void }) {
  const group = useId();
  const chosen = recordKindOf(kind);
  return (
    <div class="kind-chooser" role="radiogroup" aria-label={t("editorWhatToAdd")}>
      {CHOICES.map((choice) => {
        const { icon: Icon } = lookOf(choice);
        return (
          <label key={choice}>
            <input
              type="radio"
              name={group}
              checked={choice === chosen}
              onChange={() => onValue(choice === "login" ? "form" : choice)}
            />
            <Icon />
            {kindName(choice)}
          </label>
        );
      })}
    </div>
  );
}
