import { Field, type FieldProps } from "./field.tsx";

interface TextAreaProps extends FieldProps {
  value: string;
  onValue: (value: string) => void;
  rows?: number;
  placeholder?: string;
}

export function TextArea({ value, onValue, rows = 3, placeholder, ...field }: TextAreaProps) {
  return (
    <Field {...field}>
      {(control) => (
        <textarea
          {...{ value, rows, placeholder, ...control }}
          class="control"
          style={{ "--rows": rows }}
          dir="auto"
          spellcheck={false}
          onInput={(event) => onValue(event.currentTarget.value)}
        />
      )}
    </Field>
  );
}
