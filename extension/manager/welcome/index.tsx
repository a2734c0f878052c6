import { useState } from "preact/hooks";
import type { VaultState } from "../../../src/vault/vault.ts";
import { LockedScreen } from "../../screens/vault/locked-screen.tsx";
import { Stage } from "../../screens/vault/stage.tsx";
import { t } from "../../text.ts";
import { RecoveryKey } from "../../ui/recovery-key.tsx";
import { replaceRoute } from "../route.ts";
import { CreateVault } from "./create-vault.tsx";
import { LastSteps } from "./last-steps.tsx";

type Step = "creating" | "finishing" | { recoveryKey: string };

/** The vault unlocks before its recovery key arrives, so the step taken here counts for more than its state. */
export function Welcome({ state }: { state: VaultState }) {
  const [step, setStep] = useState<Step | null>(null);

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
  return (
    <Stage title={t("vaultWelcome")} lead={t("welcomeLead")}>
      <CreateVault onStart={() => begin("creating")} onCreated={(recoveryKey) => setStep({ recoveryKey })} />
    </Stage>
  );
}
