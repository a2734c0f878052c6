import { useEffect, useLayoutEffect, useState } from "preact/hooks";
import { t } from "../../platform/text.ts";
import { dismissQuestions } from "../../ui/ask.tsx";
import { Button } from "../../ui/button.tsx";
import { lazy } from "../../ui/lazy.tsx";
import { dismissToast } from "../../ui/toast.tsx";
import { UnlockForm } from "./unlock-form.tsx";
import { Stage } from "./stage.tsx";

const ResetForm = lazy(async () => (await import("./reset-form.tsx")).ResetForm);

export function LockedScreen() {
  const [isResetting, setResetting] = useState(false);
  const [asksPin, setAsksPin] = useState(false);
  // A toast may name a login, and its undo could no longer work.
  useLayoutEffect(dismissToast, []);
  // No screen owns these dialogs, so they would stay over this one.
  useEffect(dismissQuestions, []);

  const footer = (
    <Button variant="link" onClick={() => setResetting(!isResetting)}>
      {t(isResetting ? "uiBack" : "vaultForgot")}
    </Button>
  );
  return isResetting ? (
    <Stage title={t("vaultResetTitle")} footer={footer}>
      <ResetForm />
    </Stage>
  ) : (
    <Stage title={t("vaultLocked")} footer={!asksPin && footer}>
      <UnlockForm onAsksPin={setAsksPin} />
    </Stage>
  );
}
