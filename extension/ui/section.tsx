import type { ComponentChildren } from "preact";
import "./section.css";

interface BlockProps {
  description?: ComponentChildren;
  /** Buttons beside the title. */
  actions?: ComponentChildren;
  children?: ComponentChildren;
}

function Heading({
  level: Level,
  title,
  description,
  actions,
}: BlockProps & { level: "h1" | "h2"; title: string }) {
  return (
    <div class="block-heading">
      <div class="grow">
        <Level>{title}</Level>
        {description && <p class="muted">{description}</p>}
      </div>
      {actions && <div class="row wrap">{actions}</div>}
    </div>
  );
}

/** One page of the manager, with its `h1`. */
export function Section({ children, ...heading }: BlockProps & { title: string }) {
  return (
    <div class="section">
      <Heading level="h1" {...heading} />
      {children}
    </div>
  );
}

/** A bordered group, with an `h2` when it has a title. */
export function Card({ children, title, ...heading }: BlockProps & { title?: string }) {
  return (
    <section class="card">
      {title && <Heading level="h2" title={title} {...heading} />}
      {children}
    </section>
  );
}
