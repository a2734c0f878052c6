import { useEffect, useRef, useState } from "preact/hooks";
import type { PromptAnswer, PromptView } from "../../messages/http-auth.ts";
import { t } from "../../platform/text.ts";
import { Button } from "../../ui/button.tsx";
import { Checkbox } from "../../ui/checkbox.tsx";
import { Form } from "../../ui/form.tsx";
import { SecretField } from "../../ui/secret-field.tsx";
import { TextField } from "../../ui/text-field.tsx";

interface TypedLoginProps {
  prompt: PromptView;
  busy: boolean;
  onAnswer: (answer: PromptAnswer) => void;
}

export function TypedLogin({
  prompt: { logins, maySave, stage, isPrivate },
  busy,
  onAnswer,
}: TypedLoginProps) {
  const stale = logins.length === 1 && logins[0]?.wasRejected ? logins[0].login : undefined;
  const [typedUsername, setUsername] = useState<string>();
  const username = typedUsername ?? stale?.username ?? "";
  const [password, setPassword] = useState("");
  const [save, setSave] = useState(!isPrivate);
  const [wasSentEmpty, setSentEmpty] = useState(false);
  const isEmpty = !username && !password;
  const isUpdate = logins.some(({ login }) => login.username === username);

  const passwordInput = useRef<HTMLInputElement>(null);
  const needsNewPassword = stage === "rejected" || stale !== undefined;
  useEffect(() => {
    if (!needsNewPassword || busy) return;
    passwordInput.current?.focus();
    passwordInput.current?.select();
  }, [needsNewPassword, busy]);

  return (
    <Form onSubmit={() => (isEmpty ? setSentEmpty(true) : onAnswer({ username, password, save }))}>
      <TextField
        label={t("uiUsername")}
        value={username}
        onValue={setUsername}
        error={wasSentEmpty && isEmpty && t("authEmpty")}
        autoFocus={logins.length === 0}
      />
      <SecretField ref={passwordInput} label={t("uiPassword")} value={password} onValue={setPassword} />
      {maySave && (
        <Checkbox
          label={t(isUpdate ? "authUpdate" : "authSave")}
          hint={isPrivate && t("authPrivate")}
          checked={save}
          onValue={setSave}
        />
      )}
      <Button type="submit" variant="primary" busy={busy}>
        {t("authSignIn")}
      </Button>
    </Form>
  );
}
