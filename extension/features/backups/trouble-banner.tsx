import type { ComponentChildren } from "preact";
import { KeystileError } from "../../../src/errors.ts";
import type { BackupOverview } from "../../messages/backups.ts";
import { errorText, t } from "../../platform/text.ts";
import { Banner } from "../../ui/banner.tsx";

interface TroubleBannerProps {
  status: BackupOverview;
  actions?: ComponentChildren;
  /** Leaves out the cause and the advice. */
  isBrief?: boolean;
}

/** What is wrong with automatic backups, or nothing. */
export function TroubleBanner({ status: { trouble, isRunning }, actions, isBrief }: TroubleBannerProps) {
  // After a holiday the backup is stale only until the run that unlocking starts.
  if (!trouble || (trouble.kind === "stale" && isRunning)) return null;
  const advice =
    "code" in trouble
      ? errorText(new KeystileError(trouble.code, t("error_Unexpected")))
      : t(`backupAdvice_${trouble.kind}`);
  return (
    <Banner tone="warning" title={t(`backupTrouble_${trouble.kind}`)} actions={actions}>
      {!isBrief && advice}
    </Banner>
  );
}
