import type { ComponentChildren } from "preact";
import { useState } from "preact/hooks";
import { hasCode } from "../../../src/errors.ts";
import { send } from "../../messages/client.ts";
import { errorText, t } from "../../platform/text.ts";
import { ask } from "../../ui/ask.tsx";
import { Button } from "../../ui/button.tsx";
import { Dialog } from "../../ui/dialog.tsx";
import { Form } from "../../ui/form.tsx";
import { SecretField } from "../../ui/secret-field.tsx";
import { useAction } from "../../ui/use-action.ts";

interface RepromptProps {
  id: string;
  onConfirmed: () => void;
  autoFocus?: boolean;
  /** Buttons ahead of the main one. */
  children?: ComponentChildren;
}

/** Takes the primary password for one guarded record. */
export function RepromptForm({ id, onConfirmed, autoFocus, children }: RepromptProps) {
  const [password, setPassword] = useState("");
  const confirm = useAction(() => send("records.confirm", { id, password }).then(onConfirmed));
  return (
    <Form onSubmit={confirm.run}>
      <SecretField
        label={t("uiPrimaryPassword")}
        hint={t("repromptExplained")}
        error={Boolean(confirm.error) && errorText(confirm.error)}
        value={password}
        onValue={setPassword}
        autoFocus={autoFocus}
      />
      <div class="row end">
        {children}
        <Button type="submit" variant="primary" busy={confirm.busy}>
          {t("uiContinue")}
        </Button>
      </div>
    </Form>
  );
}

const askPassword = (id: string) =>
  ask<boolean>((answer) => (
    <Dialog title={t("repromptTitle")} onClose={() => answer(false)}>
      <RepromptForm id={id} onConfirmed={() => answer(true)}>
        <Button onClick={() => answer(false)}>{t("uiCancel")}</Button>
      </RepromptForm>
    </Dialog>
  ));

/** Runs a request about a record. If the worker wants the primary password first, asks for it and tries again. */
export async function withPassword<T>(id: string, request: () => Promise<T>): Promise<T> {
  try {
    return await request();
  } catch (error) {
    if (!hasCode(error, "PasswordNeeded") || !(await askPassword(id))) throw error;
    return request();
  }
}
