import { useState } from "preact/hooks";
import type { Value } from "../../../messages/index.ts";
import { ErasedBanner } from "../../../features/unlock/erased-banner.tsx";
import { LockedScreen } from "../../../features/unlock/locked-screen.tsx";
import { Stage } from "../../../features/unlock/stage.tsx";
import { t } from "../../../platform/text.ts";
import { Button } from "../../../ui/button.tsx";
import { lazy } from "../../../ui/lazy.tsx";
import { RecoveryKey } from "../../../features/unlock/recovery-key.tsx";
import { replaceRoute } from "../route.ts";
import { CreateVault } from "./create-vault.tsx";
import { LastSteps } from "./last-steps.tsx";

const JoinSync = lazy(async () => (await import("../sync/join.tsx")).JoinSync);

type Step = "creating" | "joining" | "finishing" | { recoveryKey: string };

/** The vault unlocks before its recovery key arrives, so the step taken here counts for more than its state. */
export function Welcome({ state, wasErased }: Value<"vault.status">) {
  const [step, setStep] = useState<Step | null>(null);

  const showKey = (recoveryKey: string) => setStep({ recoveryKey });

  function begin(next: Step): void {
    replaceRoute("welcome");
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
  if (step === "finishing" || (step === null && state === "unlocked")) return <LastSteps />;
  if (step === "joining") {
    return (
      <Stage title={t("welcomeJoinTitle")}>
        <JoinSync onJoined={showKey} onCancel={() => setStep(null)} />
      </Stage>
    );
  }
  const join = (
    <Button variant="link" onClick={() => begin("joining")}>
      {t("welcomeJoin")}
    </Button>
  );
  return (
    <Stage title={t("vaultWelcome")} lead={t("welcomeLead")} footer={join}>
      {wasErased && <ErasedBanner />}
      <CreateVault onStart={() => begin("creating")} onCreated={showKey} />
    </Stage>
  );
}
