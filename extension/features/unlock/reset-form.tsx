import { useState } from "preact/hooks";
import { hasCode } from "../../../src/errors.ts";
import { send } from "../../messages/client.ts";
import { errorText, t } from "../../platform/text.ts";
import { ErrorBanner } from "../../ui/banner.tsx";
import { Button } from "../../ui/button.tsx";
import { Form } from "../../ui/form.tsx";
import { TextField } from "../../ui/text-field.tsx";
import { toast } from "../../ui/toast.tsx";
import { useAction } from "../../ui/use-action.ts";
import { useNewPassword } from "./new-password.tsx";

export function ResetForm() {
  const [recoveryKey, setRecoveryKey] = useState("");
  const chosen = useNewPassword(t("vaultNewPassword"));
  const reset = useAction(async () => {
    const newPassword = chosen.take();
    if (newPassword === null) return;
    await send("vault.resetPassword", { recoveryKey, newPassword });
    toast(t("vaultPasswordChanged"));
  });
  const isWrongKey = hasCode(reset.error, "WrongRecoveryKey");

  return (
    <Form onSubmit={reset.run}>
      <TextField
        label={t("uiRecoveryKey")}
        class="mono"
        maxLength={200}
        value={recoveryKey}
        onValue={setRecoveryKey}
        error={isWrongKey && errorText(reset.error)}
        autoFocus
      />
      {chosen.fields}
      {!isWrongKey && <ErrorBanner error={reset.error} />}
      <Button type="submit" variant="primary" busy={reset.busy}>
        {t("vaultReset")}
      </Button>
    </Form>
  );
}
