import { t } from "../../platform/text.ts";
import { useLoaded } from "../requests/use-request.ts";
import { judge } from "./strength-thread.ts";
import "./strength-meter.css";

const LEVELS = [
  { label: "strengthVeryWeak", tone: "danger" },
  { label: "strengthVeryWeak", tone: "danger" },
  { label: "strengthWeak", tone: "warning" },
  { label: "strengthGood", tone: "success" },
  { label: "strengthStrong", tone: "success" },
] as const;

/** It keeps its height while there is nothing to show, so that the form under it does not jump. */
export function StrengthMeter({ password }: { password: string }) {
  const { value: strength } = useLoaded(
    async () => (password ? judge("strengthOf", password) : undefined),
    [password],
  );
  const level = strength === undefined ? undefined : LEVELS[strength];
  return (
    <div class="strength-meter row small" style={level && { "--tone": `var(--${level.tone})` }}>
      <span class="strength-bars grow" aria-hidden="true">
        {[1, 2, 3, 4].map((bar) => (
          <span class={level && bar <= (strength || 1) ? "lit" : undefined} />
        ))}
      </span>
      <span class="strength-label" aria-live="polite">
        {level && <span class="visually-hidden">{t("strengthLabel")} </span>}
        {level && t(level.label)}
      </span>
    </div>
  );
}
