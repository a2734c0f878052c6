import { useState } from "preact/hooks";
import { WORD_COUNT } from "../../../src/generator/passphrase.ts";
import type { GeneratorChoices } from "../../messages/generator.ts";
import { t } from "../../platform/text.ts";
import { Checkbox } from "../../ui/checkbox.tsx";
import { Select } from "../../ui/select.tsx";
import { TextField } from "../../ui/text-field.tsx";
import { useId } from "../../ui/use-id.ts";

interface OptionsProps {
  choices: GeneratorChoices;
  onChange: (changes: Partial<GeneratorChoices>) => void;
}

interface AmountProps {
  label: string;
  value: number;
  range: { least: number; most: number };
  onValue: (value: number) => void;
}

const LENGTH = { least: 4, most: 128 };

const CLASSES = [
  ["upper", "generatorUpper"],
  ["lower", "generatorLower"],
  ["digit", "generatorDigits"],
  ["symbol", "generatorSymbols"],
] as const;

const SEPARATORS = [
  ["-", "generatorHyphen"],
  [" ", "generatorSpace"],
  [".", "generatorFullStop"],
  ["_", "generatorUnderscore"],
] as const;

/** A number to type or to drag. The slider is for the pointer alone, as the field's arrow keys do the same. */
function Amount({ label, value, range: { least, most }, onValue }: AmountProps) {
  const [typed, setTyped] = useState<string>();
  const nearest = (text: string) => Math.min(most, Math.max(least, Math.round(Number(text))));
  return (
    <div class="generator-amount">
      <TextField
        type="number"
        label={label}
        min={least}
        max={most}
        value={typed ?? String(value)}
        onValue={(text) => {
          setTyped(text);
          if (text && nearest(text) !== value) onValue(nearest(text));
        }}
        onBlur={() => setTyped(undefined)}
      />
      <input
        type="range"
        aria-hidden="true"
        tabIndex={-1}
        min={least}
        max={most}
        value={value}
        onInput={(event) => onValue(event.currentTarget.valueAsNumber)}
      />
    </div>
  );
}

const PasswordOptions = ({ choices: { length, classes }, onChange }: OptionsProps) => (
  <>
    <Amount
      label={t("generatorLength")}
      value={length}
      range={LENGTH}
      onValue={(length) => onChange({ length })}
    />
    <div class="generator-switches">
      {CLASSES.map(([name, label]) => (
        <Checkbox
          label={t(label)}
          checked={classes.includes(name)}
          disabled={classes.every((other) => other === name)}
          onValue={(isOn) =>
            onChange({ classes: isOn ? [...classes, name] : classes.filter((one) => one !== name) })
          }
        />
      ))}
    </div>
  </>
);

const PassphraseOptions = ({ choices: { words, separator, capitalize, digit }, onChange }: OptionsProps) => (
  <>
    <Amount
      label={t("generatorWords")}
      value={words}
      range={WORD_COUNT}
      onValue={(words) => onChange({ words })}
    />
    <div class="generator-switches">
      <Checkbox
        label={t("generatorCapitalize")}
        checked={capitalize}
        onValue={(capitalize) => onChange({ capitalize })}
      />
      <Checkbox label={t("generatorAddDigit")} checked={digit} onValue={(digit) => onChange({ digit })} />
    </div>
    <Select<string>
      label={t("generatorSeparator")}
      value={separator}
      options={SEPARATORS.map(([value, label]) => ({ value, label: t(label) }))}
      onValue={(separator) => onChange({ separator })}
    />
  </>
);

export function GeneratorOptions({ choices, onChange }: OptionsProps) {
  const radioGroup = useId();
  const Options = choices.isPassphrase ? PassphraseOptions : PasswordOptions;
  return (
    <>
      <div class="generator-switches generator-kind" role="radiogroup" aria-label={t("generatorKind")}>
        {[false, true].map((isPassphrase) => (
          <Checkbox
            radioGroup={radioGroup}
            label={t(isPassphrase ? "generatorPassphrase" : "generatorCharacters")}
            checked={choices.isPassphrase === isPassphrase}
            onValue={() => onChange({ isPassphrase })}
          />
        ))}
      </div>
      <Options {...{ choices, onChange }} />
    </>
  );
}
