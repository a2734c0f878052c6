import { useRef } from "preact/hooks";
import { TextField, type TextFieldProps } from "./text-field.tsx";

/** The value while only a part of a date is typed. The browser gives "" then, as it does for no date. */
export const UNFINISHED_DATE = "unfinished";

/** A day, as `2031-07-31`. */
export function DateField({ value, onValue, ...props }: TextFieldProps) {
  const field = useRef<HTMLInputElement>(null);
  function report(): void {
    const typed = field.current?.validity.badInput ? UNFINISHED_DATE : (field.current?.value ?? value);
    if (typed !== value) onValue(typed);
  }
  return (
    <TextField
      {...props}
      type="date"
      value={value === UNFINISHED_DATE ? "" : value}
      ref={field}
      onValue={report}
      // Clearing the last part of an unfinished date fires no `input`.
      onKeyUp={report}
    />
  );
}
