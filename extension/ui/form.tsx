import type { ComponentChildren } from "preact";

interface FormProps {
  onSubmit: () => void;
  children: ComponentChildren;
  class?: string;
}

/** A stack of fields that Enter submits, without a navigation or the browser's own validation bubbles. */
export function Form({ onSubmit, children, class: className = "stack" }: FormProps) {
  return (
    <form
      class={className}
      noValidate
      onSubmit={(event) => {
        event.preventDefault();
        event.stopPropagation();
        onSubmit();
      }}
    >
      {children}
    </form>
  );
}
