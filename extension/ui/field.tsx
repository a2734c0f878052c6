import type { ComponentChildren } from "preact";
import { useLayoutEffect } from "preact/hooks";
import { classes } from "./classes.ts";
import { useId } from "./use-id.ts";
import "./field.css";

export interface FieldProps {
  label: string;
  /** Keeps the label for screen readers alone. */
  hideLabel?: boolean;
  hint?: ComponentChildren;
  /** Shown beside the control, which takes the focus when it appears. */
  error?: string | false | null;
  autoFocus?: boolean;
}

interface ControlAttributes {
  id: string;
  "aria-invalid": true | undefined;
  "aria-describedby": string | undefined;
}

/** The label, hint and error around any control. */
export function Field(props: FieldProps & { children: (control: ControlAttributes) => ComponentChildren }) {
  const { label, hideLabel, hint, error, autoFocus, children } = props;
  const id = useId();
  const noteId = `${id}-note`;
  const focus = () => document.getElementById(id)?.focus();

  // The `autofocus` attribute works once per page, not once per screen.
  useLayoutEffect(() => void (autoFocus && focus()), []);
  useLayoutEffect(() => {
    const isAtAnError = document.activeElement?.matches("[aria-invalid]");
    if (error && !isAtAnError) focus();
  }, [error]);

  return (
    <div class="field">
      <label for={id} class={classes("field-label", hideLabel && "visually-hidden")}>
        {label}
      </label>
      {children({
        id,
        "aria-invalid": error ? true : undefined,
        "aria-describedby": error || hint ? noteId : undefined,
      })}
      {error ? (
        <p key="error" id={noteId} class="field-error" role="alert">
          {error}
        </p>
      ) : (
        hint && (
          <div id={noteId} class="field-hint">
            {hint}
          </div>
        )
      )}
    </div>
  );
}
