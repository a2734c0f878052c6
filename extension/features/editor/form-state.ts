import type { FieldProps } from "../../ui/field.tsx";
import type { FieldErrors } from "./save.ts";
import type { TextValueName, Values } from "./values.ts";

/** What each group of the editor's fields is given. */
export interface FormState {
  values: Values;
  errors: FieldErrors;
  onChange: (changes: Partial<Values>) => void;
  /** The label, value, error and handler of a field that holds text. */
  field: (name: TextValueName) => FieldProps & { value: string; onValue: (value: string) => void };
}
