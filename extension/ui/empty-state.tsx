import type { LucideIcon } from "lucide-preact";
import type { ComponentChildren } from "preact";
import "./empty-state.css";

interface EmptyStateProps {
  icon: LucideIcon;
  title: string;
  children?: ComponentChildren;
  actions?: ComponentChildren;
}

export function EmptyState({ icon: Icon, title, children, actions }: EmptyStateProps) {
  return (
    <div class="empty-state">
      <span class="empty-state-icon">
        <Icon />
      </span>
      <strong>{title}</strong>
      {children && <p class="muted">{children}</p>}
      {actions && <div class="row wrap">{actions}</div>}
    </div>
  );
}
