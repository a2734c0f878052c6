import { useLayoutEffect, useState } from "preact/hooks";
import { t } from "../platform/text.ts";
import "./button.css";
import "./loading.css";

/** Most waits are shorter, and a spinner would only flash. */
const PATIENCE_MS = 250;

export function Loading({ label = t("uiLoading") }: { label?: string }) {
  const [isSlow, setSlow] = useState(false);
  useLayoutEffect(() => {
    const timer = setTimeout(() => setSlow(true), PATIENCE_MS);
    return () => clearTimeout(timer);
  }, []);
  return (
    <div class="loading" role="status">
      {isSlow && <span class="spinner" />}
      {isSlow && label}
    </div>
  );
}
