import { useState } from "preact/hooks";
import { send } from "../../../messages/client.ts";
import { t } from "../../../platform/text.ts";
import { ErrorBanner } from "../../../ui/banner.tsx";
import { Button } from "../../../ui/button.tsx";
import { Form } from "../../../ui/form.tsx";
import { SecretField } from "../../../ui/secret-field.tsx";
import { useAction } from "../../../ui/use-action.ts";
import { requireConsent } from "./consent.tsx";
import { errorAt, fieldAtFault, useServerFields } from "./server-fields.tsx";

interface JoinSyncProps {
  onJoined: (recoveryKey: string) => void;
  onCancel: () => void;
}

/** Sets up a new install from the vault in a sync folder. */
export function JoinSync({ onJoined, onCancel }: JoinSyncProps) {
  const { fields, readServer } = useServerFields();
  const [primaryPassword, setPrimaryPassword] = useState("");
  const join = useAction(async () => {
    await requireConsent();
    const server = await readServer();
    const { recoveryKey } = await send("sync.connect", { server, primaryPassword, joinOnly: true });
    // Without one, another tab had made the vault, and has shown its key.
    if (recoveryKey) onJoined(recoveryKey);
    else location.reload();
  });

  return (
    <Form onSubmit={join.run}>
      {fields(join.error)}
      <SecretField
        label={t("uiPrimaryPassword")}
        value={primaryPassword}
        onValue={setPrimaryPassword}
        hint={t("syncJoinPasswordHint")}
        error={errorAt("primaryPassword", join.error)}
      />
      {!fieldAtFault(join.error) && <ErrorBanner error={join.error} />}
      <div class="row end">
        <Button onClick={onCancel}>{t("uiBack")}</Button>
        <Button type="submit" variant="primary" busy={join.busy}>
          {t("syncJoin")}
        </Button>
      </div>
    </Form>
  );
}
