import type { ComponentChildren } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { Logo } from "../../ui/logo.tsx";
import "./stage.css";

interface StageProps {
  title: string;
  lead?: string;
  /** Under the panel. */
  footer?: ComponentChildren;
  children: ComponentChildren;
}

/** A screen with one thing to do, in the middle of the popup or the tab. */
export function Stage({ title, lead, footer, children }: StageProps) {
  const heading = useRef<HTMLHeadingElement>(null);
  // The control that led here is gone, and a screen reader should start from the top.
  useLayoutEffect(() => {
    if (document.activeElement === document.body) heading.current?.focus();
  }, [title]);

  return (
    <main class="stage">
      <div class="stage-heading">
        <Logo size={48} />
        <h1 ref={heading} tabIndex={-1}>
          {title}
        </h1>
        {lead && <p class="muted">{lead}</p>}
      </div>
      <div class="stage-panel stack">{children}</div>
      {footer && <div class="stage-footer">{footer}</div>}
    </main>
  );
}
