import { useRef, useState } from "preact/hooks";
import { send } from "../../messages/client.ts";
import { errorText, t } from "../../platform/text.ts";
import { Button } from "../../ui/button.tsx";
import { Form } from "../../ui/form.tsx";
import { SecretField } from "../../ui/secret-field.tsx";
import { useAction } from "../../ui/use-action.ts";

export function UnlockForm({ onUnlocked }: { onUnlocked?: () => void }) {
  const [password, setPassword] = useState("");
  const input = useRef<HTMLInputElement>(null);
  const unlock = useAction(async () => {
    // Selected, so that a second try replaces it.
    input.current?.select();
    await send("vault.unlock", { password });
    onUnlocked?.();
  });

  return (
    <Form onSubmit={unlock.run}>
      <SecretField
        ref={input}
        label={t("uiPrimaryPassword")}
        value={password}
        onValue={setPassword}
        error={Boolean(unlock.error) && errorText(unlock.error)}
        autoFocus
      />
      <Button type="submit" variant="primary" busy={unlock.busy}>
        {t("uiUnlock")}
      </Button>
    </Form>
  );
}
