import { t } from "../../platform/text.ts";
import { ErrorBanner } from "../../ui/banner.tsx";
import { Button } from "../../ui/button.tsx";
import { Stage } from "./stage.tsx";

/** The vault could not be read, which must never look like there being none. */
export const FailedScreen = ({ error, onRetry }: { error: unknown; onRetry: () => void }) => (
  <Stage title={t("vaultFailed")}>
    <ErrorBanner error={error} />
    <p class="muted">{t("vaultFailedAdvice")}</p>
    <Button onClick={onRetry}>{t("uiTryAgain")}</Button>
  </Stage>
);
