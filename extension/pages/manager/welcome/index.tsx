import { useEffect, useState } from "preact/hooks";
import type { Value } from "../../../messages/index.ts";
import { ErasedBanner } from "../../../features/unlock/erased-banner.tsx";
import { LockedScreen } from "../../../features/unlock/locked-screen.tsx";
import { Stage } from "../../../features/unlock/stage.tsx";
import { setKeyUnconfirmed } from "../../../features/unlock/unconfirmed-key.ts";
import { t } from "../../../platform/text.ts";
import { Button } from "../../../ui/button.tsx";
import { lazy } from "../../../ui/lazy.tsx";
import { RecoveryKey } from "../../../features/unlock/recovery-key.tsx";
import { replaceRoute } from "../route.ts";
import { CreateVault } from "./create-vault.tsx";
import { LastSteps } from "./last-steps.tsx";

const JoinSync = lazy(async () => (await import("../sync/join.tsx")).JoinSync);
const Restore = lazy(async () => (await import("./restore.tsx")).Restore);

type Step = "creating" | "joining" | "restoring" | "finishing" | { recoveryKey: string };

/** The vault unlocks before its recovery key arrives, so the step taken here counts for more than its state. */
export function Welcome({ state, wasErased }: Value<"vault.status">) {
  const [step, setStep] = useState<Step | null>(null);
  const [password, setPassword] = useState<string>();
  useEffect(() => void (state === "locked" && setPassword(undefined)), [state]);

  function showKey(recoveryKey: string, chosenPassword?: string): void {
    setPassword(chosenPassword);
    setStep({ recoveryKey });
  }

  function begin(next: Step): void {
    replaceRoute("welcome");
    void setKeyUnconfirmed(true);
    setStep(next);
  }

  if (state === "locked") return <LockedScreen />;
  if (step && typeof step === "object") {
    return (
      <Stage title={t("welcomeRecoveryTitle")}>
        <RecoveryKey recoveryKey={step.recoveryKey} onDone={() => setStep("finishing")} />
      </Stage>
    );
  }
  if (step === "finishing" || (step === null && state === "unlocked"))
    return <LastSteps password={password} />;
  if (step === "joining") {
    return (
      <Stage title={t("welcomeJoinTitle")}>
        <JoinSync onJoined={showKey} onCancel={() => setStep(null)} />
      </Stage>
    );
  }
  if (step === "restoring") {
    return (
      <Stage title={t("restoreTitle")}>
        <Restore onRestored={showKey} onCancel={() => setStep(null)} />
      </Stage>
    );
  }
  const otherWays = (
    <>
      <Button variant="link" onClick={() => begin("joining")}>
        {t("welcomeJoin")}
      </Button>
      <Button variant="link" onClick={() => begin("restoring")}>
        {t("restoreTitle")}
      </Button>
    </>
  );
  return (
    <Stage title={t("vaultWelcome")} lead={t("welcomeLead")} footer={otherWays}>
      {wasErased && <ErasedBanner />}
      <CreateVault onStart={() => begin("creating")} onCreated={showKey} />
    </Stage>
  );
}
