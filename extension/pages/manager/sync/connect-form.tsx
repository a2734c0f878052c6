import { useState } from "preact/hooks";
import { send } from "../../../messages/client.ts";
import type { SyncOverview } from "../../../messages/sync.ts";
import { t } from "../../../platform/text.ts";
import { Banner, ErrorBanner } from "../../../ui/banner.tsx";
import { Button } from "../../../ui/button.tsx";
import { Form } from "../../../ui/form.tsx";
import { SecretField } from "../../../ui/secret-field.tsx";
import { useAction } from "../../../ui/use-action.ts";
import { requireConsent } from "./consent.tsx";
import { errorAt, fieldAtFault, useServerFields } from "./server-fields.tsx";

interface ConnectFormProps {
  saved?: SyncOverview;
  onConnected: (passwordChanged: boolean) => void;
  onCancel?: () => void;
}

/** Connects a vault that exists. It asks for the folder's primary password only when that is another one. */
export function ConnectForm({ saved, onConnected, onCancel }: ConnectFormProps) {
  const { fields, readServer } = useServerFields(saved);
  const [ownPassword, setOwnPassword] = useState("");
  const [folderPassword, setFolderPassword] = useState<string>();
  const connect = useAction(async () => {
    await requireConsent();
    const server = await readServer();
    try {
      const primaryPassword = folderPassword || ownPassword;
      onConnected((await send("sync.connect", { server, primaryPassword, ownPassword })).passwordChanged);
    } catch (error) {
      if (folderPassword !== undefined || fieldAtFault(error) !== "primaryPassword") throw error;
      setFolderPassword("");
    }
  });

  return (
    <Form onSubmit={connect.run}>
      {fields(connect.error)}
      <SecretField
        label={t("uiPrimaryPassword")}
        value={ownPassword}
        onValue={setOwnPassword}
        hint={t("syncOwnPasswordHint")}
        error={errorAt("ownPassword", connect.error)}
      />
      {folderPassword !== undefined && (
        <>
          <Banner tone="warning" title={t("syncOtherPasswordTitle")}>
            {t("syncOtherPassword")}
          </Banner>
          <SecretField
            label={t("syncFolderPassword")}
            value={folderPassword}
            onValue={setFolderPassword}
            error={fieldAtFault(connect.error) === "primaryPassword" && t("syncWrongFolderPassword")}
            autoFocus
          />
        </>
      )}
      {!fieldAtFault(connect.error) && <ErrorBanner error={connect.error} />}
      <div class="row end">
        {onCancel && <Button onClick={onCancel}>{t("uiCancel")}</Button>}
        <Button type="submit" variant="primary" busy={connect.busy}>
          {t("syncConnect")}
        </Button>
      </div>
    </Form>
  );
}
