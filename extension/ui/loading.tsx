import { t } from "../text.ts";
import "./button.css";
import "./loading.css";

/** It appears only once the wait is long enough to notice. */
export const Loading = ({ label = t("uiLoading") }: { label?: string }) => (
  <div class="loading" role="status">
    <span class="spinner" />
    {label}
  </div>
);
