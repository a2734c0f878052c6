import type { ComponentChildren } from "preact";
import { useEffect, useState } from "preact/hooks";
import { PasswordNeeded } from "../../../src/record/guarded.ts";
import { send } from "../../messages/client.ts";
import { errorText, t, tCount } from "../../platform/text.ts";
import { ask } from "../../ui/ask.tsx";
import { Button } from "../../ui/button.tsx";
import { Cancelled } from "../../ui/cancelled.ts";
import { Dialog } from "../../ui/dialog.tsx";
import { Form } from "../../ui/form.tsx";
import { SecretField } from "../../ui/secret-field.tsx";
import { useAction } from "../../ui/use-action.ts";
import { useRequest } from "../requests/use-request.ts";

const CLOCK_MS = 1000;

interface RepromptProps {
  ids: string[];
  onConfirmed?: () => void;
  autoFocus?: boolean;
  /** Buttons ahead of the main one. */
  children?: ComponentChildren;
}

/** Takes the primary password for guarded records. */
export function RepromptForm({ ids, onConfirmed, autoFocus, children }: RepromptProps) {
  const [password, setPassword] = useState("");
  const [id = "", ...others] = ids;
  const confirm = useAction(() => send("records.confirm", { id, others, password }).then(onConfirmed));
  return (
    <Form onSubmit={confirm.run}>
      <SecretField
        label={t("uiPrimaryPassword")}
        hint={tCount("repromptExplained", ids.length)}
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

const askPassword = (ids: string[]) =>
  ask<boolean>((answer) => (
    <Dialog title={t("repromptTitle")} onClose={() => answer(false)}>
      <RepromptForm ids={ids} onConfirmed={() => answer(true)}>
        <Button onClick={() => answer(false)}>{t("uiCancel")}</Button>
      </RepromptForm>
    </Dialog>
  ));

/**
 * Runs a request that may touch guarded records. If the worker wants the primary password first, asks for it and tries
 * again, or throws `Cancelled`.
 */
export async function withPassword<T>(request: () => Promise<T>): Promise<T> {
  try {
    return await request();
  } catch (error) {
    if (!(error instanceof PasswordNeeded)) throw error;
    if (!(await askPassword(error.ids))) throw new Cancelled();
    return request();
  }
}

/** Whether the primary password has been typed for a record, and still counts. */
export function useIsOpen(id: string): boolean {
  const { value: until, reload } = useRequest("records.openUntil", { id }, ["reprompt"]);
  useEffect(() => {
    if (!until) return undefined;
    // By the clock, since a timer for the whole span would stand still while the computer sleeps.
    const timer = setInterval(() => Date.now() >= until && reload(), CLOCK_MS);
    return () => clearInterval(timer);
  }, [until]);
  return Boolean(until);
}
