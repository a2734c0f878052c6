import type { LucideIcon } from "lucide-preact";
import type { ComponentChildren, LooseInputHTMLAttributes, Ref } from "preact";
import { t } from "../platform/text.ts";
import { Field, type FieldProps } from "./field.tsx";

export interface TextFieldProps
  extends FieldProps, Omit<LooseInputHTMLAttributes, keyof FieldProps | "value" | "icon" | "ref"> {
  value: string;
  onValue: (value: string) => void;
  icon?: LucideIcon;
  /** The id of a `datalist` of suggestions. */
  list?: string;
  /** Small buttons inside the box, after the text. */
  children?: ComponentChildren;
  ref?: Ref<HTMLInputElement>;
}

export function TextField(props: TextFieldProps) {
  const { label, hideLabel, hint, error, autoFocus, onValue, icon: Icon, children, ...input } = props;
  return (
    <Field
      {...{ label, hideLabel, error, autoFocus }}
      hint={/[\r\n]/.test(props.value) ? t("uiLineBreak") : hint}
    >
      {(control) => (
        <div class="control">
          {Icon && <Icon />}
          <input
            autocomplete="off"
            autocapitalize="off"
            // Some browsers send spell-checked text to a server.
            spellcheck={false}
            {...(input as object)}
            {...control}
            onInput={(event) => onValue(event.currentTarget.value)}
          />
          {children}
        </div>
      )}
    </Field>
  );
}
