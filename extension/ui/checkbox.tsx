import type { ComponentChildren } from "preact";
import { useId } from "./use-id.ts";
import "./field.css";
import "./checkbox.css";

interface CheckboxProps {
  label: ComponentChildren;
  checked: boolean;
  onValue: (checked: boolean) => void;
  hint?: ComponentChildren;
  error?: string | false | null;
  disabled?: boolean;
  /** Makes it one of the radio buttons that share this name. */
  radioGroup?: string;
}

export function Checkbox({ label, checked, onValue, hint, error, disabled, radioGroup }: CheckboxProps) {
  const id = useId();
  const note = error || hint;
  const kind = radioGroup ? ({ type: "radio", name: radioGroup } as const) : ({ type: "checkbox" } as const);
  return (
    <div class="checkbox">
      <input
        {...{ id, checked, disabled, ...kind }}
        aria-describedby={note ? `${id}-note` : undefined}
        onChange={(event) => onValue(event.currentTarget.checked)}
      />
      <label for={id}>{label}</label>
      {note && (
        <div
          id={`${id}-note`}
          class={error ? "field-error" : "field-hint"}
          role={error ? "alert" : undefined}
        >
          {note}
        </div>
      )}
    </div>
  );
}
