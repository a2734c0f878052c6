import type { LucideIcon } from "lucide-preact";
import type { ButtonHTMLAttributes, Ref } from "preact";
import { classes } from "./classes.ts";
import "./button.css";

export interface ButtonProps extends Omit<ButtonHTMLAttributes, "icon" | "ref"> {
  variant?: "primary" | "secondary" | "quiet" | "danger" | "link";
  small?: boolean;
  icon?: LucideIcon;
  /** Shows a spinner and ignores presses. Unlike `disabled`, it keeps the focus. */
  busy?: boolean;
  ref?: Ref<HTMLButtonElement>;
}

const ignore = (event: Event) => event.preventDefault();

export function Button({ variant = "secondary", small, icon: Icon, busy, children, ...rest }: ButtonProps) {
  return (
    <button
      type="button"
      {...rest}
      class={classes("button", variant, small && "compact", rest.class)}
      aria-disabled={busy || undefined}
      onClick={busy ? ignore : rest.onClick}
    >
      {busy ? <span class="spinner" /> : Icon && <Icon />}
      {children}
    </button>
  );
}

/** A button that shows only its icon. The label is its name and its tooltip. */
export function IconButton({ label, ...rest }: ButtonProps & { icon: LucideIcon; label: string }) {
  return (
    <Button
      variant="quiet"
      aria-label={label}
      title={label}
      {...rest}
      class={classes("icon-only", rest.class)}
    />
  );
}
