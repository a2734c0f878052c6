import type { StoredLogin } from "../../../src/login/record.ts";
import { send } from "../../messages/client.ts";
import { t } from "../../platform/text.ts";
import { Button } from "../../ui/button.tsx";
import { formatDate } from "../../ui/format.ts";
import { toast, toastError } from "../../ui/toast.tsx";
import { SecretRow } from "./detail-row.tsx";

const setPassword = (base: StoredLogin, password: string) =>
  send("logins.update", { id: base.id, changes: { password }, base });

async function restore(login: StoredLogin, password: string): Promise<void> {
  const restored = await setPassword(login, password);
  toast(t("detailPasswordRestored"), { undo: () => setPassword(restored, login.password) });
}

/** Restoring a password puts the current one in its place, so none is lost. */
export function PasswordHistory({ login }: { login: StoredLogin }) {
  if (!login.history?.length) return null;
  return (
    <details class="disclosure">
      <summary>{t("detailHistory", login.history.length)}</summary>
      <dl class="detail-group">
        {login.history.map(({ password, time }, index) => (
          <SecretRow
            key={index}
            label={time ? t("detailUsedUntil", formatDate(time)) : t("detailUnknownDate")}
            name={t("detailEarlierName")}
            value={password}
            actions={
              <Button small onClick={() => restore(login, password).catch(toastError)}>
                {t("uiRestore")}
              </Button>
            }
          />
        ))}
      </dl>
    </details>
  );
}
