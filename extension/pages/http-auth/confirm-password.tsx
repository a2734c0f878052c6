import { useState } from "preact/hooks";
import { send } from "../../messages/client.ts";
import { errorText, t } from "../../platform/text.ts";
import { Button } from "../../ui/button.tsx";
import { Form } from "../../ui/form.tsx";
import { SecretField } from "../../ui/secret-field.tsx";
import { useAction } from "../../ui/use-action.ts";

interface ConfirmPasswordProps {
  loginId: string;
  onConfirmed: () => void;
  onBack: () => void;
}

/** For a login that asks for the primary password each time that it is used. */
export function ConfirmPassword({ loginId, onConfirmed, onBack }: ConfirmPasswordProps) {
  const [password, setPassword] = useState("");
  const confirming = useAction(async () => {
    await send("records.confirm", { id: loginId, password });
    onConfirmed();
  });
  return (
    <Form onSubmit={confirming.run}>
      <p class="muted">{t("authGuarded")}</p>
      <SecretField
        label={t("uiPrimaryPassword")}
        value={password}
        onValue={setPassword}
        error={Boolean(confirming.error) && errorText(confirming.error)}
        autoFocus
      />
      <Button type="submit" variant="primary" busy={confirming.busy}>
        {t("authSignIn")}
      </Button>
      <Button onClick={onBack}>{t("authOtherLogin")}</Button>
    </Form>
  );
}
