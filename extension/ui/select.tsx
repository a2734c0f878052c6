import { Field, type FieldProps } from "./field.tsx";

interface SelectProps<Value> extends FieldProps {
  value: Value;
  options: readonly { value: Value; label: string }[];
  onValue: (value: Value) => void;
  disabled?: boolean;
}

export function Select<Value extends string | number>(props: SelectProps<Value>) {
  const { value, options, onValue, disabled, ...field } = props;
  const choose = (index: number) => {
    const option = options[index];
    if (option) onValue(option.value);
  };
  return (
    <Field {...field}>
      {(control) => (
        <select
          {...{ value, disabled, ...control }}
          class="control"
          onChange={(event) => choose(event.currentTarget.selectedIndex)}
        >
          {options.map((option) => (
            <option key={option.value} value={option.value}>
              {option.label}
            </option>
          ))}
        </select>
      )}
    </Field>
  );
}
