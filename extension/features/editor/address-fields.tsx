import { Plus, X } from "lucide-preact";
import { useRef, useState } from "preact/hooks";
import { RULES, type Address, type Rule } from "../../../src/record/fields/common.ts";
import { t } from "../../platform/text.ts";
import { Button, IconButton } from "../../ui/button.tsx";
import { Select } from "../../ui/select.tsx";
import { TextField } from "../../ui/text-field.tsx";
import { RULE_LABELS } from "../item/kind-looks.ts";
import type { FormState } from "./form-state.ts";

function RuleSelect(props: { value: Rule; onValue: (rule: Rule) => void; label: string; hint?: string }) {
  return <Select {...props} options={RULES.map((value) => ({ value, label: t(RULE_LABELS[value]) }))} />;
}

/** The rule for the record's own address, and its further addresses with theirs. */
export function AddressFields({ values: { rule, addresses }, errors, onChange }: FormState) {
  const [added, setAdded] = useState(-1);
  const addButton = useRef<HTMLButtonElement>(null);

  function add(): void {
    setAdded(addresses.length);
    onChange({ addresses: [...addresses, { url: "", rule: "site" }] });
  }

  function remove(index: number): void {
    addButton.current?.focus();
    onChange({ addresses: addresses.toSpliced(index, 1) });
  }

  return (
    <div class="stack tight">
      <RuleSelect
        label={t("editorRule")}
        hint={t("editorRuleHint")}
        value={rule}
        onValue={(next) => onChange({ rule: next })}
      />
      {addresses.map((address, index) => {
        const change = (changes: Partial<Address>) =>
          onChange({ addresses: addresses.with(index, { ...address, ...changes }) });
        return (
          <fieldset key={index} class="editor-group stack tight">
            <legend>{t("editorAddress", index + 2)}</legend>
            <TextField
              label={t("loginAlsoOn")}
              value={address.url}
              onValue={(url) => change({ url })}
              error={errors.addresses && (errors.faultyAddress ?? 0) === index && errors.addresses}
              placeholder="*.example.com"
              inputMode="url"
              autoFocus={index === added}
            >
              <IconButton small icon={X} label={t("editorRemoveAddress")} onClick={() => remove(index)} />
            </TextField>
            <RuleSelect
              label={t("editorOtherRule")}
              value={address.rule}
              onValue={(next) => change({ rule: next })}
            />
          </fieldset>
        );
      })}
      <div>
        <Button ref={addButton} small icon={Plus} onClick={add}>
          {t("editorNewAddress")}
        </Button>
      </div>
    </div>
  );
}
