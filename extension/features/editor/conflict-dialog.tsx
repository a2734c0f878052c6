import { useState } from "preact/hooks";
import { describeKind } from "../../../src/record/record.ts";
import type { StoredRecord } from "../../messages/records.ts";
import { t } from "../../platform/text.ts";
import { Button } from "../../ui/button.tsx";
import { Checkbox } from "../../ui/checkbox.tsx";
import { Dialog } from "../../ui/dialog.tsx";
import { SecretText } from "../../ui/secret-text.tsx";
import { RULE_LABELS } from "../item/kind-looks.ts";
import { conflictingNames, rebase } from "./conflict.ts";
import type { Draft } from "./draft.ts";
import { labelOf, KIND_LABELS } from "./labels.ts";
import { isLoginKind, recordKindOf, valuesOf, type ValueName, type Values } from "./values.ts";

const mayBeSecret = ({ kind }: Values, name: ValueName) =>
  name === "customFields" ||
  describeKind(recordKindOf(kind)).fields.some((field) => field.secret && field.name === name);

function textOf(values: Values, name: ValueName): string {
  switch (name) {
    case "kind":
      return isLoginKind(values.kind) ? t(KIND_LABELS[values.kind]) : "";
    case "rule":
      return t(RULE_LABELS[values.rule]);
    case "addresses":
      return values.addresses.map(({ url, rule }) => `${url} (${t(RULE_LABELS[rule])})`).join("\n");
    case "customFields":
      return values.customFields.map((field) => `${field.name}: ${field.value}`).join("\n");
    case "attachments":
      return values.attachments.map((attachment) => attachment.name).join("\n");
    case "favourite":
    case "reprompt":
      return t(values[name] ? "conflictOn" : "conflictOff");
    default:
      return values[name];
  }
}

interface ConflictDialogProps {
  draft: Draft;
  current: StoredRecord;
  onResolved: (draft: Draft) => void;
  onClose: () => void;
}

/** Sets both versions of each contested field side by side. All other changes, from either side, are kept. */
export function ConflictDialog({ draft, current, onResolved, onClose }: ConflictDialogProps) {
  const [yielded, setYielded] = useState<ValueName[]>([]);
  const [revealed, setRevealed] = useState(false);
  const names = conflictingNames(draft, current);

  function choice(name: ValueName, isTheirs: boolean) {
    const text = textOf(isTheirs ? valuesOf(current) : draft.values, name);
    const shown = mayBeSecret(draft.values, name) ? (
      <SecretText value={text} revealed={revealed} />
    ) : (
      <bdi>{text}</bdi>
    );
    const others = yielded.filter((other) => other !== name);
    return (
      <Checkbox
        radioGroup={name}
        label={t(isTheirs ? "conflictTheirs" : "conflictMine")}
        hint={<span class="conflict-value">{text ? shown : t("conflictEmpty")}</span>}
        checked={yielded.includes(name) === isTheirs}
        onValue={() => setYielded(isTheirs ? [...others, name] : others)}
      />
    );
  }

  const actions = (
    <>
      <Button onClick={onClose}>{t("conflictBack")}</Button>
      <Button variant="primary" onClick={() => onResolved(rebase(draft, current, yielded))}>
        {t("conflictSave")}
      </Button>
    </>
  );
  return (
    <Dialog title={t("conflictTitle")} {...{ onClose, actions }}>
      <p class="muted">{t("conflictExplained")}</p>
      {names.map((name) => (
        <fieldset key={name} class="editor-group stack tight">
          <legend>{labelOf(name)}</legend>
          {choice(name, false)}
          {choice(name, true)}
        </fieldset>
      ))}
      {names.some((name) => mayBeSecret(draft.values, name)) && (
        <Checkbox label={t("conflictReveal")} checked={revealed} onValue={setRevealed} />
      )}
    </Dialog>
  );
}
