import type { ComponentChildren } from "preact";
import { useState } from "preact/hooks";
import { hasCode } from "../../../src/errors.ts";
import { errorText, t } from "../../platform/text.ts";
import { ErrorBanner } from "../../ui/banner.tsx";
import { Button } from "../../ui/button.tsx";
import { Form } from "../../ui/form.tsx";
import { SecretField } from "../../ui/secret-field.tsx";
import { useAction } from "../../ui/use-action.ts";

interface WithPasswordProps {
  label?: string;
  submitLabel: string;
  onSubmit: (password: string) => Promise<void>;
  onCancel: () => void;
  children?: ComponentChildren;
}

/** A form that starts by asking for the primary password again. */
export function WithPassword({ submitLabel, onSubmit, onCancel, children, label }: WithPasswordProps) {
  const [password, setPassword] = useState("");
  const submit = useAction(() => onSubmit(password));
  const isWrong = hasCode(submit.error, "WrongPassword");
  return (
    <Form onSubmit={submit.run}>
      <SecretField
        label={label ?? t("uiPrimaryPassword")}
        value={password}
        onValue={setPassword}
        error={isWrong && errorText(submit.error)}
      />
      {children}
      {!isWrong && <ErrorBanner error={submit.error} />}
      <div class="row end">
        <Button onClick={onCancel}>{t("uiCancel")}</Button>
        <Button type="submit" variant="primary" busy={submit.busy}>
          {submitLabel}
        </Button>
      </div>
    </Form>
  );
}
