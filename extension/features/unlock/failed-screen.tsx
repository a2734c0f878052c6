import { hasCode } from "../../../src/errors.ts";
import { t } from "../../platform/text.ts";
import { ErrorBanner } from "../../ui/banner.tsx";
import { Button } from "../../ui/button.tsx";
import { Stage } from "./stage.tsx";

const HistoryOffScreen = () => (
  <Stage title={t("historyOffTitle")}>
    <p>{t("historyOffCause")}</p>
    <ol class="stage-steps">
      <li>{t("historyOffOpen")}</li>
      <li>{t("historyOffChange")}</li>
      <li>{t("historyOffClear")}</li>
    </ol>
  </Stage>
);

/** The vault could not be read, which must never look like there being none. */
export function FailedScreen({ error, onRetry }: { error: unknown; onRetry: () => void }) {
  if (hasCode(error, "HistoryOff")) return <HistoryOffScreen />;
  return (
    <Stage title={t("vaultFailed")}>
      <ErrorBanner error={error} />
      <p class="muted">{t("vaultFailedAdvice")}</p>
      <Button onClick={onRetry}>{t("uiTryAgain")}</Button>
    </Stage>
  );
}
