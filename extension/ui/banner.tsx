import { CircleAlert, CircleCheck, Info, TriangleAlert, X } from "lucide-preact";
import type { ComponentChildren } from "preact";
import { errorText, t } from "../platform/text.ts";
import { IconButton } from "./button.tsx";
import "./banner.css";

const ICONS = { info: Info, success: CircleCheck, warning: TriangleAlert, danger: CircleAlert };

interface BannerProps {
  tone?: keyof typeof ICONS;
  title?: string;
  children?: ComponentChildren;
  /** Buttons, under the text. */
  actions?: ComponentChildren;
  onDismiss?: () => void;
}

export function Banner({ tone = "info", title, children, actions, onDismiss }: BannerProps) {
  const Icon = ICONS[tone];
  return (
    <div class={`banner tone-${tone}`} role={tone === "danger" ? "alert" : "status"}>
      <Icon />
      <div class="banner-body">
        {title && <strong>{title}</strong>}
        {children && <div>{children}</div>}
        {actions && <div class="row wrap">{actions}</div>}
      </div>
      {onDismiss && <IconButton small icon={X} label={t("uiDismiss")} onClick={onDismiss} />}
    </div>
  );
}

/** A failure in the user's words, or nothing when there is none. */
export const ErrorBanner = ({ error }: { error: unknown }) =>
  error ? <Banner tone="danger">{errorText(error)}</Banner> : null;
