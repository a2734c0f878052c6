import { send } from "../../../messages/client.ts";
import { useNewPassword } from "../../../features/unlock/new-password.tsx";
import { t } from "../../../platform/text.ts";
import { ErrorBanner } from "../../../ui/banner.tsx";
import { Button } from "../../../ui/button.tsx";
import { Form } from "../../../ui/form.tsx";
import { useAction } from "../../../ui/use-action.ts";

interface CreateVaultProps {
  onStart: () => void;
  onCreated: (recoveryKey: string, password: string) => void;
}

export function CreateVault({ onStart, onCreated }: CreateVaultProps) {
  const chosen = useNewPassword(t("uiPrimaryPassword"), { autoFocus: true });
  const create = useAction(async () => {
    const password = chosen.take();
    if (password === null) return;
    onStart();
    onCreated((await send("vault.create", { password })).recoveryKey, password);
  });

  return (
    <Form onSubmit={create.run}>
      {chosen.fields}
      <ErrorBanner error={create.error} />
      <Button type="submit" variant="primary" busy={create.busy}>
        {t("welcomeCreate")}
      </Button>
    </Form>
  );
}
