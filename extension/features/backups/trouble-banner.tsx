import type { ComponentChildren } from "preact";
import { KeystileError } from "../../../src/errors.ts";
import type { BackupTrouble } from "../../../src/backups/status.ts";
import type { BackupOverview } from "../../messages/backups.ts";
import { errorText, t } from "../../platform/text.ts";
import { Banner } from "../../ui/banner.tsx";
import { listNames } from "./list-names.ts";

interface TroubleBannerProps {
  status: BackupOverview;
  actions?: ComponentChildren;
  /** Leaves out the cause and the advice. */
  isBrief?: boolean;
}

function adviceFor(trouble: BackupTrouble, [newest]: BackupOverview["files"]): string {
  if ("code" in trouble) return errorText(new KeystileError(trouble.code, t("error_Unexpected")));
  if (trouble.kind === "incomplete" && newest?.unrestorable)
    return t("backupUnrestorableAdvice", listNames(newest.unrestorable));
  return t(`backupAdvice_${trouble.kind}`, newest?.divertedTo ?? "");
}

/** What is wrong with automatic backups, or nothing. */
export function TroubleBanner({
  status: { trouble, isRunning, files },
  actions,
  isBrief,
}: TroubleBannerProps) {
  // After a holiday the backup is stale only until the run that unlocking starts.
  if (!trouble || (trouble.kind === "stale" && isRunning)) return null;
  return (
    <Banner tone="warning" title={t(`backupTrouble_${trouble.kind}`)} actions={actions}>
      {!isBrief && adviceFor(trouble, files)}
    </Banner>
  );
}
