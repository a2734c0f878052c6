import type { LucideIcon } from "lucide-preact";
import { classes } from "./classes.ts";
import "./site-icon.css";

const HUES = [20, 55, 95, 145, 185, 225, 260, 300, 340];

function hueOf(name: string): number | undefined {
  let hash = 0;
  for (const character of name.slice(0, 64)) hash = (hash * 31 + character.charCodeAt(0)) % 9973;
  return HUES[hash % HUES.length];
}

/** A lettered tile, since fetching icons would tell others which sites are saved. `name` is a domain or a title. */
export function SiteIcon({ name, large }: { name: string; large?: boolean }) {
  return (
    <span
      class={classes("site-icon", large && "large")}
      style={{ "--hue": hueOf(name) }}
      data-letter={/[\p{L}\p{N}]/u.exec(name)?.[0]}
      aria-hidden="true"
    />
  );
}

/** The same tile with a symbol, for what has no site. */
export const SymbolIcon = ({
  icon: Icon,
  hue,
  large,
}: {
  icon: LucideIcon;
  hue: number;
  large?: boolean;
}) => (
  <span class={classes("site-icon", large && "large")} style={{ "--hue": hue }} aria-hidden="true">
    <Icon />
  </span>
);
