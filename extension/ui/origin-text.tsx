import type { OriginParts } from "../../src/url/display.ts";
import { classes } from "./classes.ts";
import "./origin-text.css";

export interface OriginStyle {
  /** Leaves out `https://`. Any other scheme is always shown. */
  short?: boolean;
  /** Breaks over lines. Otherwise a long address loses its start, never its domain. */
  wrap?: boolean;
}

/** An address with its registrable domain stressed, from parts that the worker has supplied. */
export function OriginText({ parts, short, wrap }: OriginStyle & { parts: OriginParts }) {
  const { scheme, subdomain, domain, port } = parts;
  return (
    <span
      class={classes("origin", wrap && "wraps")}
      style={{ "--domain-length": domain.length + port.length }}
    >
      <bdi dir="ltr">
        {short && scheme === "https://" ? "" : scheme}
        {subdomain}
        <strong>{domain}</strong>
        {port}
      </bdi>
    </span>
  );
}
