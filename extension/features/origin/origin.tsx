import { NO_SITE } from "../../../src/record/fields/no-site.ts";
import { t } from "../../platform/text.ts";
import { OriginText, type OriginStyle } from "../../ui/origin-text.tsx";
import { useOriginParts } from "./use-origin-parts.ts";

/** A stored origin, with its registrable domain stressed. With the parts at hand, use `OriginText`. */
export function Origin({ origin, ...style }: OriginStyle & { origin: string }) {
  const parts = useOriginParts(origin);
  if (origin === NO_SITE) return <span class="muted">{t("uiNoSite")}</span>;
  return <OriginText parts={parts ?? { scheme: "", subdomain: origin, domain: "", port: "" }} {...style} />;
}
